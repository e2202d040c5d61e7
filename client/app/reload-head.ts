// The browser fetches the stylesheets and the config by itself, and does not try them again.
import { isFailure } from '../source/answers/failure.ts';
import { lastFailureOf, loadElement } from '../source/requests/load-element.ts';
import { loadingOf } from '../source/requests/loading-of.ts';

const OURS = 'link[rel=stylesheet], script[src$="-config.js"]';

const retrying = new Set<string>();

async function reloadIfRefused(refused: Element): Promise<void> {
  const url = (refused as HTMLLinkElement).href ?? (refused as HTMLScriptElement).src;
  if (retrying.has(url) || !isFailure(lastFailureOf(url), 'busy')) return;
  retrying.add(url);
  let element = refused;
  await loadElement(url, { kind: 'code' }, () => {
    // A clone of a script counts as having run.
    const copy = document.createElement(refused.tagName);
    for (const { name, value } of refused.attributes) copy.setAttribute(name, value);
    element.replaceWith(copy);
    element = copy;
    return loadingOf(copy);
  }).catch(console.warn);
  retrying.delete(url);
}

/** Loads those that the server was too busy for. */
export const reloadRefusedHead = (): Promise<unknown> =>
  Promise.all([...document.querySelectorAll(OURS)].map(reloadIfRefused));

/** The same for a theme that is refused later. */
export function watchHead(): void {
  const onError = ({ target }: Event): unknown =>
    target instanceof HTMLLinkElement && target.matches(OURS) && reloadIfRefused(target);
  document.addEventListener('error', onError, true);
}
