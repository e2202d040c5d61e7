import { notifyFailure } from '../../browsing/notify.ts';
import { loadingOf } from '../../source/requests/load-element.ts';
import { retryIfRefused } from '../../source/requests/load-picture.ts';
import { queue } from '../../source/requests/request.ts';

const retrying = new WeakMap<Element, string>();

/**
 * For the `error` event of a player or a picture. Where the server was only busy, it is loaded again.
 * `onFailure` hears of any other failure, once.
 */
export async function reloadIfRefused(
  element: HTMLMediaElement | HTMLImageElement,
  onFailure: () => void = () => {},
): Promise<void> {
  const { src } = element;
  if (retrying.get(element) === src) return;
  retrying.set(element, src);
  const isPicture = element instanceof HTMLImageElement;
  async function reload(signal?: AbortSignal): Promise<void> {
    if (element.src !== src || !(element.isConnected || element instanceof HTMLAudioElement))
      return;
    element.src = src;
    if (!isPicture) element.play().catch(() => {});
    await loadingOf(element, isPicture ? 'load' : 'loadedmetadata', signal);
  }
  const priority = isPicture ? 'background' : 'asked';
  const retry = (): Promise<boolean> => retryIfRefused(src, reload, { priority });
  // A player hides the status, and a server that answers now may have refused a moment ago.
  async function tryAfterRest(): Promise<boolean> {
    if (isPicture || element.error?.code !== MediaError.MEDIA_ERR_SRC_NOT_SUPPORTED) return false;
    await queue.makeRoom({ kind: 'file' });
    return reload().then(() => true, retry);
  }
  const isLoaded =
    src.startsWith('http') &&
    (await retry()
      .then((isDone) => isDone || tryAfterRest())
      .catch(notifyFailure));
  retrying.delete(element);
  if (!isLoaded && element.src === src) onFailure();
}
