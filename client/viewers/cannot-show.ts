import alert from 'lucide-static/icons/circle-alert.svg';
import missing from 'lucide-static/icons/file-x.svg';
import type { ComponentChild, VNode } from 'preact';
import type { ByteSource } from '../source/bytes/byte-source.ts';
import { containerUrlOf } from '../source/bytes/byte-source.ts';
import { Fault } from '../source/bytes/fault.ts';
import { isGone } from '../source/requests/http-error.ts';
import { html } from '../ui/html.ts';
import { icon } from '../ui/icon.ts';
import { containerControl, downloadControl } from './download-control.ts';
import { t } from './messages.ts';
import { reasonFor } from './reason-for.ts';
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
  if (isGone(error))
    return html`<div class="message gone" role="alert">
      ${icon(missing)}<h2>${t('gone')}</h2><p>${t('goneReason')}</p>
    </div>`;
  const control = error ? containerControl : downloadControl;
  // A download would save that page under the file's name.
  const isPage = error instanceof Fault && error.kind === 'standInPage';
  const isLocked = error instanceof Fault && error.kind === 'encrypted';
  const pageLink = html`<a class="button primary" href=${containerUrlOf(source)}>${t('openPage')}</a>`;
  return html`<div class="message" role="alert">
    ${icon(alert)}
    <h2>${t('cannotShow')}</h2>
    <p>${error ? reasonFor(error) : reason}</p>
    <p>${isPage ? pageLink : control(source, 'primary')}${!isLocked && children}</p>
  </div>`;
}
