import alert from 'lucide-static/icons/circle-alert.svg';
import missing from 'lucide-static/icons/file-x.svg';
import type { ComponentChild, VNode } from 'preact';
import { useContext } from 'preact/hooks';
import { remedies } from '../browsing/explain.ts';
import { isFailure } from '../source/answers/failure.ts';
import type { ByteSource } from '../source/bytes/byte-source.ts';
import { Fault } from '../source/bytes/fault.ts';
import { html } from '../ui/html.ts';
import { icon } from '../ui/icon.ts';
import { containerControl, downloadControl } from './download-control.ts';
import { t } from './messages.ts';
import { reasonFor } from './reason-for.ts';
import { Reopen } from './reopen.ts';
import './document.lazy.css';

interface Props {
  source: ByteSource;
  /** Why it cannot be read. */
  error?: unknown;
  /** Why it cannot be shown, though it can be read. */
  reason?: string;
  /** Another way to the file's content. */
  children?: ComponentChild;
}

export function CannotShow({ source, error, reason, children }: Props): VNode {
  const reopen = useContext(Reopen);
  if (isFailure(error, 'gone'))
    return html`<div class="message gone" role="alert">
      ${icon(missing)}<h2>${t('gone')}</h2><p>${reasonFor(error)}</p><p>${remedies(error, reopen)}</p>
    </div>`;
  const control = error ? containerControl : downloadControl;
  const isLocked = error instanceof Fault && error.kind === 'encrypted';
  // After a failed request, a download would fare no better.
  const actions =
    !error || error instanceof Fault
      ? [control(source, 'primary'), !isLocked && children]
      : remedies(error, reopen, 'primary');
  return html`<div class="message" role="alert">
    ${icon(alert)}
    <h2>${t('cannotShow')}</h2>
    <p>${error ? reasonFor(error) : reason}</p>
    <p>${actions}</p>
  </div>`;
}
