import check from 'lucide-static/icons/check.svg';
import cross from 'lucide-static/icons/x.svg';
import type { ComponentChild, VNode } from 'preact';
import { nextName } from '../../../core/manage.ts';
import { remedies } from '../../browsing/explain.ts';
import { sizeText } from '../../browsing/formats.ts';
import { mayDo } from '../../browsing/managed.ts';
import { problemText } from '../../browsing/refusals/refusal-text.ts';
import { button } from '../../ui/button.ts';
import { drawName } from '../../ui/draw-name.ts';
import { html } from '../../ui/html.ts';
import { icon, iconButton } from '../../ui/icon.ts';
import { t } from './messages.ts';
import {
  cancel,
  dismiss,
  isActive,
  isTaken,
  leftToRetry,
  mayRetry,
  replace,
  retry,
  retryAll,
  settleTaken,
  type Upload,
  uploads,
} from './queue.ts';

const MAX_SHOWN = 100;
/** In a longer queue, what needs attention is shown first. */
const URGENCY = ['sending', 'remarked', 'failed', 'cancelled', 'waiting', 'done', 'skipped'];

function progress({ file, sent, sentBefore = 0, startedAt, name }: Upload): VNode {
  const perSecond = Math.round(
    ((sent - sentBefore) * 1000) / Math.max(performance.now() - startedAt, 1),
  );
  return html`
    <progress aria-label=${name} max=${file?.size || 1} value=${sent} />
    ${sent > 0 && html`<bdi dir="ltr" class="speed">${sizeText(perSecond)}/s</bdi>`}`;
}

/** Several failures have one button above the list. */
function remedy(upload: Upload, isAlone: boolean): ComponentChild {
  if (upload.phase === 'cancelled') return button(t('retry'), () => retry(upload));
  if (!isTaken(upload))
    return mayRetry(upload) && isAlone && remedies(upload.error, () => retry(upload));
  const name = nextName(upload.name);
  return [
    button(t('uploadAs', { name: name.slice(name.lastIndexOf('/') + 1) }), () =>
      retry(upload, name),
    ),
    mayDo('replace') && button(t('replace'), () => replace(upload)),
  ];
}

function item(upload: Upload, isAlone: boolean): VNode {
  const { phase, name, error, remark } = upload;
  return html`<li key=${upload.id} data-phase=${phase}>
    <span class="upload-name"><bdi dir="ltr">${drawName(name)}</bdi></span>
    ${phase === 'done' && html`${icon(check)}<span class="unseen">${t('uploaded')}</span>`}
    ${remark && html`<span class="upload-remark" role="alert">${t(remark)}</span>`}
    ${phase === 'done' && upload.replaces && html`<span class="upload-note">${t('replacedOld')}</span>`}
    ${phase === 'skipped' && html`<span class="speed">${t('skipped')}</span>`}
    ${isActive(upload) && [progress(upload), iconButton(cross, t('cancelName', { name }), () => cancel(upload))]}
    ${
      (phase === 'failed' || phase === 'cancelled') &&
      html`
      <span class="upload-problem" role="alert">${phase === 'failed' ? problemText(error) : t('cancelled')}</span>${remedy(upload, isAlone)}`
    }
  </li>`;
}

export function QueuePanel(): ComponentChild {
  if (!uploads.length) return null;
  const done = uploads.filter(({ phase }) => phase === 'done').length;
  const all = uploads.filter(({ phase }) => phase !== 'skipped').length;
  const taken = uploads.filter(isTaken).length;
  const failed = leftToRetry();
  const shown =
    uploads.length > MAX_SHOWN
      ? URGENCY.flatMap((phase) =>
          uploads.filter((upload) => (upload.remark ? 'remarked' : upload.phase) === phase),
        ).slice(0, MAX_SHOWN)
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
        ${mayDo('replace') && button(t('replaceAll'), () => settleTaken('replace'))}
        ${button(t('skipAll'), () => settleTaken('skip'))}
      </div>`
    }
    ${
      failed.length > 1 &&
      html`<div class="uploads-head">
        <span>${t('notUploaded', { count: failed.length })}</span>
        ${remedies(failed[0]?.error)}${button(t('retryAll'), retryAll, undefined, 'primary')}
      </div>`
    }
    <ul tabindex="0">${shown.map((upload) => item(upload, failed.length < 2))}</ul>
  </section>`;
}
