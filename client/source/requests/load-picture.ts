import { isFailure } from '../answers/failure.ts';
import { readBody } from './body.ts';
import type { Wish } from './create-queue.ts';
import { loadElement, plainUrl } from './load-element.ts';
import { loadingOf } from './loading-of.ts';
import { request } from './request.ts';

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

const MAX_CHECKED_BYTES = 2 ** 25;

/** The same, for a view that does not read the file itself: a transfer that breaks off is told from a bad picture. */
export const loadPictureOrSay: typeof loadPicture = (image, url, options) =>
  loadPicture(image, url, options).catch(async (error: unknown) => {
    if (isFailure(error, 'unusable'))
      await request(plainUrl(url), { ...options, kind: 'file' }, (answer) =>
        readBody(answer, MAX_CHECKED_BYTES),
      );
    throw error;
  });
