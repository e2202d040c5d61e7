import uploadIcon from 'lucide-static/icons/upload.svg';
import type { VNode } from 'preact';
import { chargeFor } from '../../../core/manage.ts';
import { sizeText } from '../../browsing/formats.ts';
import { sessionHere } from '../../browsing/managed.ts';
import { html } from '../../ui/html.ts';
import { icon } from '../../ui/icon.ts';
import { isTouchOnly } from '../../ui/is-touch.ts';
import { fromFiles } from './gather.ts';
import { t } from './messages.ts';
import { enqueue, uploads } from './queue.ts';

/** A drop box shows no rows, and this in their place. */
export function DropBox(): VNode {
  const used = uploads.reduce(
    (sum, { phase, file }) => sum + (phase === 'done' ? chargeFor(file?.size ?? 0) : 0),
    0,
  );
  const size = sizeText(Math.max((sessionHere()?.room ?? 0) - used, 0));
  function onChange({ target }: Event): void {
    const input = target as HTMLInputElement;
    enqueue(fromFiles(input.files ?? []));
    input.value = '';
  }
  return html`<div class="card message drop-box">
    ${icon(uploadIcon)}
    <h2>${t('sendFiles')}</h2>
    <p>${t('dropBoxHint', { size })} ${!isTouchOnly() && t('dropHint')}</p>
    <p><label class="button primary">${t('chooseFiles')}<input type="file" class="unseen" multiple onChange=${onChange} /></label></p>
  </div>`;
}
