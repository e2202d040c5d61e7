// The one message of each failure, and the action that helps.
import type { ComponentChild } from 'preact';
import {
  causeOf,
  Failure,
  type FailureKind,
  isAbort,
  opensLoginBox,
} from '../source/answers/failure.ts';
import { downloadProps } from '../source/saving/saved-name.ts';
import { button } from '../ui/button.ts';
import { html } from '../ui/html.ts';
import { t } from '../ui/messages.ts';

type Remedy = 'retry' | 'reload' | 'signIn' | 'openPage' | 'download';

const MEANINGS: Record<FailureKind, [message: Parameters<typeof t>[0], remedy?: Remedy]> = {
  offline: ['connectionLost', 'retry'],
  cutOff: ['cutOff', 'retry'],
  loginExpired: ['loginExpired', 'signIn'],
  standInPage: ['standInPage', 'openPage'],
  refused: ['refused', 'retry'],
  gone: ['goneReason', 'retry'],
  busy: ['serverBusy', 'retry'],
  replaced: ['replaced', 'reload'],
  elsewhere: ['elsewhere', 'download'],
  noRange: ['noRange', 'download'],
  badAnswer: ['badAnswer', 'retry'],
  notListing: ['notListing', 'retry'],
  tooLarge: ['tooLarge'],
  unusable: ['loadFailed', 'retry'],
};

/** Why something could not be fetched. */
export function failureText(error: unknown): string {
  const cause = causeOf(error);
  if (!(cause instanceof Failure)) return t(isAbort(cause) ? 'cancelled' : 'loadFailed');
  return t(MEANINGS[cause.kind][0], { status: `${cause.status}` });
}

/** In a tab of its own, so that the work in this one is kept. */
const openTab = (url: string): unknown => open(url, '_blank', 'noopener');

/** The action for a failure, and Retry where that action is another. `retry` starts the work again. */
export function remedies(error: unknown, retry?: () => unknown, look = ''): ComponentChild[] {
  const cause = causeOf(error);
  const again = (label: Remedy, own = look): ComponentChild =>
    retry && button(t(label), () => retry(), undefined, own);
  if (!(cause instanceof Failure)) return [again('retry')];
  const { url = location.href } = cause;
  const [, remedy] = MEANINGS[cause.kind];
  if (!remedy) return [];
  // The browser asks for a password by itself when the request is sent again.
  if (remedy === 'retry' || remedy === 'reload' || opensLoginBox(cause)) return [again(remedy)];
  const own =
    remedy === 'download'
      ? html`<a class="button ${look}" ...${downloadProps(new URL(url, location.href).pathname)}>${t(remedy)}</a>`
      : button(t(remedy), () => openTab(url), undefined, look);
  return [own, again('retry', '')];
}
