import type { ComponentChild } from 'preact';
import { sizeText } from '../../browsing/formats.ts';
import type { Opened } from '../../source/archives/open-archive.ts';
import type { ByteSource } from '../../source/bytes/byte-source.ts';
import { Fault } from '../../source/bytes/fault.ts';
import { button } from '../../ui/button.ts';
import { html } from '../../ui/html.ts';
import { containerControl } from '../../viewers/download-control.ts';
import { t as viewing } from '../../viewers/messages.ts';
import { Problem } from '../../viewers/problem.ts';
import { t } from './messages.ts';

/** How far a tar has been read, and why no further. */
export function scanStatus(
  { phase, progress, error, offered, readOn, cancel }: Opened,
  source: ByteSource,
): ComponentChild {
  if (error)
    return html`<div class="part">
      <${Problem} error=${error} lead=${viewing('restLeftOut')} />${error instanceof Fault && containerControl(source)}
    </div>`;
  if (!progress || phase === 'done') return null;
  if (phase === 'asking' && offered && readOn)
    return html`<div class="part">
      <span role="status">${t('filesNeed', { size: sizeText(offered) })}</span>
      ${button(t('showFiles'), readOn, undefined, 'primary')}
    </div>`;
  const size = sizeText(progress.fetched);
  return html`<div class="part">
    ${phase === 'reading' && html`<progress aria-label=${t('entries')} max=${source.size || 1} value=${progress.position} />`}
    <span role=${phase === 'reading' ? undefined : 'status'}>${t(phase === 'reading' ? 'readSoFar' : 'listNotWhole', { size })}</span>
    ${phase === 'asking' && readOn && button(t('readOn'), readOn, undefined, 'primary')}
    ${phase !== 'cancelled' && cancel && button(t('cancel'), cancel)}
  </div>`;
}
