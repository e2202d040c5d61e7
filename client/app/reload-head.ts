// The browser fetches the stylesheets and the config by itself, and does not try them again.
import { notifyFailure } from '../browsing/notify.ts';
import { isFailure } from '../source/answers/failure.ts';
import { loadElement } from '../source/requests/load-element.ts';
import { loadingOf } from '../source/requests/loading-of.ts';
import { onHeadFailure, urlOfElement } from './head-failures.ts';

const retrying = new Set<string>();
/** Why a file did not come before the first draw. */
let earlyError: unknown;

async function reload(failed: Element): Promise<void> {
  const url = urlOfElement(failed);
  if (retrying.has(url)) return;
  retrying.add(url);
  let element = failed;
  await loadElement(url, { kind: 'code' }, () => {
    // A clone of a script counts as having run.
    const copy = document.createElement(failed.tagName);
    for (const { name, value } of failed.attributes) copy.setAttribute(name, value);
    element.replaceWith(copy);
    element = copy;
    return loadingOf(copy);
  })
    // Only now may it turn out that there is no such file.
    .catch((error: unknown) => isFailure(error, 'gone') || Promise.reject(error))
    .finally(() => retrying.delete(url));
}

const sayFailed = (error: unknown): void => notifyFailure(error, () => location.reload());

/** For those that the first draw waits for. */
export async function reloadHead(failed: Element[]): Promise<void> {
  await Promise.all(failed.map(reload)).catch((error: unknown) => {
    earlyError = error;
  });
}

/** Call it once a folder is on show. It also loads a theme again that fails later. */
export function watchHead(): void {
  if (earlyError) sayFailed(earlyError);
  onHeadFailure((element) => reload(element).catch(sayFailed));
}
