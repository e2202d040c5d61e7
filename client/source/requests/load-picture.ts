import type { Wish } from './create-queue.ts';
import { loadElement, loadingOf } from './load-element.ts';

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
