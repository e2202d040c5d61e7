import { lastStatusOf } from '../source/requests/retry-plainly.ts';

const OURS = 'link[rel=stylesheet], script[src$="-config.js"]';

export const urlOfElement = (element: Element): string =>
  (element as HTMLLinkElement).href ?? (element as HTMLScriptElement).src;

/** `listener` hears of a stylesheet or config that has failed, where another try may help. */
export function onHeadFailure(listener: (element: Element) => unknown): void {
  function onError({ target }: Event): void {
    if (!(target instanceof Element && target.matches(OURS))) return;
    const url = new URL(urlOfElement(target));
    const status = lastStatusOf(url.href);
    // A site need not have a config, and a theme's name may be wrong.
    const isFinal = status >= 400 && status < 500 && status !== 429;
    if (url.origin === location.origin && !isFinal) listener(target);
  }
  document.addEventListener('error', onError, true);
}
