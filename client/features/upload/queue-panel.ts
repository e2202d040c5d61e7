import check from 'lucide-static/icons/check.svg';
import cross from 'lucide-static/icons/x.svg';
import type { ComponentChild, VNode } from 'preact';
import { sizeText } from '../../browsing/formats.ts';
import { button } from '../../ui/button.ts';
import { drawName } from '../../ui/draw-name.ts';
import { html } from '../../ui/html.ts';
import { icon, iconButton } from '../../ui/icon.ts';
import { t } from './messages.ts';
import { nextName } from './names.ts';
import {
  cancel,
  dismiss,
  isActive,
  isTaken,
  retry,
  settleTaken,
  type Upload,
  uploads,
} from './queue.ts';

const MAX_SHOWN = 100;
/** In a longer queue, what needs attention is shown first. */
const URGENCY = ['sending', 'failed', 'cancelled', 'waiting', 'done', 'skipped'];

function progress({ file, sent, startedAt, name }: Upload): VNode {
  const perSecond = Math.round((sent * 1000) / Math.max(performance.now() - startedAt, 1));
  return html`
    <progress aria-label=${name} max=${file?.size || 1} value=${sent} />
    ${sent > 0 && html`<bdi dir="ltr" class="speed">${sizeText(perSecond)}/s</bdi>`}`;
}

function remedy(upload: Upload): ComponentChild {
  if (upload.phase === 'failed' && upload.status === undefined) return null;
  // The same file would be too large again.
  if (upload.status === 413) return null;
  if (upload.status !== 409) return button(t('retry'), () => retry(upload));
  const name = nextName(upload.name);
  return button(t('uploadAs', { name: name.slice(name.lastIndexOf('/') + 1) }), () =>
    retry(upload, name),
  );
}

function item(upload: Upload): VNode {
  const { phase, name, problem } = upload;
  return html`<li key=${upload.id} data-phase=${phase}>
    <span class="upload-name"><bdi dir="ltr">${drawName(name)}</bdi></span>
    ${phase === 'done' && html`${icon(check)}<span class="unseen">${t('uploaded')}</span>`}
    ${phase === 'skipped' && html`<span class="speed">${t('skipped')}</span>`}
    ${isActive(upload) && [progress(upload), iconButton(cross, t('cancelName', { name }), () => cancel(upload))]}
    ${
      (phase === 'failed' || phase === 'cancelled') &&
      html`
      <span class="upload-problem" role="alert">${problem ?? t('cancelled')}</span>${remedy(upload)}`
    }
  </li>`;
}

export function QueuePanel(): ComponentChild {
  if (!uploads.length) return null;
  const done = uploads.filter(({ phase }) => phase === 'done').length;
  const all = uploads.filter(({ phase }) => phase !== 'skipped').length;
  const taken = uploads.filter(isTaken).length;
  const shown =
    uploads.length > MAX_SHOWN
      ? URGENCY.flatMap((phase) => uploads.filter((upload) => upload.phase === phase)).slice(
          0,
          MAX_SHOWN,
        )
      : uploads;
  return html`<section class="uploads card" aria-label=${t('upload')}>
    <div class="uploads-head">
      <strong role="status">${t('uploadedOf', { count: done, all })}</strong>
      ${uploads.some(isActive) ? button(t('cancel'), () => uploads.forEach(cancel)) : iconButton(cross, t('close'), dismiss)}
    </div>
    ${
      taken > 1 &&
      html`<div class="uploads-head taken">
        <span>${t('namesTaken', { count: taken })}</span>
        ${button(t('keepAll'), () => settleTaken('keepBoth'))}
        ${button(t('skipAll'), () => settleTaken('skip'))}
      </div>`
    }
    <ul tabindex="0">${shown.map(item)}</ul>
  </section>`;
}
