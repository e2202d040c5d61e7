import type { Wish } from './create-queue.ts';
import { ServerBusy } from './http-error.ts';
import { failureOf, loadElement, loadingOf } from './load-element.ts';
import { queue } from './request.ts';

type Options = Omit<Wish, 'kind'>;

/** Loads `url` into an image. `signal` ends the transfer. */
export const loadPicture = (
  image: HTMLImageElement,
  url: string,
  options: Options = {},
): Promise<unknown> =>
  loadElement(url, { ...options, kind: 'file' }, (signal) => {
    image.src = url;
    return loadingOf(image, 'load', signal).catch((error: unknown) => {
      image.removeAttribute('src');
      throw error;
    });
  });

/**
 * For an element that has started by itself and failed. If the server was busy, this calls `reload`
 * until it is not, and resolves to true. It throws ServerBusy if the server stays so.
 */
export async function retryIfRefused(
  url: string,
  reload: (signal: AbortSignal) => Promise<unknown>,
  options: Options = {},
): Promise<boolean> {
  const failure = await failureOf(url).catch(() => undefined);
  if (!(failure instanceof ServerBusy)) return false;
  let refusal: ServerBusy | undefined = failure;
  const attempt = async (signal: AbortSignal): Promise<boolean> => {
    // The queue has not seen the first refusal, and must slow down for it too.
    const unseen = refusal;
    refusal = undefined;
    if (unseen) throw unseen;
    const isLoaded = await reload(signal).then(
      () => true,
      () => false,
    );
    const error = isLoaded ? undefined : await failureOf(url, signal);
    if (error instanceof ServerBusy) throw error;
    return isLoaded;
  };
  return queue.run(attempt, { ...options, kind: 'file' });
}
