// nginx's small copies of pictures.
import { isAsListed } from '../../../core/as-listed.ts';
import { type Listed, stampOf, versionOf } from '../answers/version.ts';
import { readBody } from '../requests/body.ts';
import type { Wish } from '../requests/create-queue.ts';
import { lastTimingOf } from '../requests/load-element.ts';
import { loadPicture } from '../requests/load-picture.ts';
import { request } from '../requests/request.ts';
import { absolute } from '../urls.ts';
import type { ByteSource } from './byte-source.ts';
import { orientationOf } from './exif.ts';

/** `image_filter_buffer` in nginx/thumbnails.conf. */
const MAX_RESIZED_BYTES = 20 * 2 ** 20;

export interface SmallCopy {
  /** Loads it into `image`. */
  load(image: HTMLImageElement, wish?: Omit<Wish, 'kind'>): Promise<void>;
  /** nginx drops EXIF from a small copy without turning it, so the original is asked. */
  turn(): Promise<number>;
}

/**
 * Operators limit the rate of `?thumbnail` by that very query, so it cannot name the version. A copy
 * from the browser's cache is compared with the listing instead.
 */
async function loadCurrent(
  image: HTMLImageElement,
  url: string,
  listed: Listed,
  wish: Omit<Wish, 'kind'> = {},
): Promise<void> {
  const begunAt = performance.now();
  await loadPicture(image, url, wish);
  const { transferSize, startTime = 0 } = lastTimingOf(url) ?? {};
  if ((transferSize && startTime >= begunAt) || !listed.mtime) return;
  const isCurrent = (cache: RequestCache): Promise<boolean> =>
    request(absolute(url), { ...wish, kind: 'file', cache }, async (answer) => {
      await readBody(answer);
      return isAsListed(versionOf(answer.headers), listed);
    });
  if (await isCurrent('force-cache')) return;
  await isCurrent('reload');
  // The document keeps its pictures by their whole URL.
  await loadPicture(image, `${url}#${stampOf(listed)}`, wish);
}

export function smallCopyOf(source: ByteSource): SmallCopy | undefined {
  const { url, name, size = 0, listed = { name } } = source;
  if (!url || size > MAX_RESIZED_BYTES || !/\.(?:jpe?g|png|gif|webp)$/i.test(name))
    return undefined;
  return {
    load: (image, wish) => loadCurrent(image, `${url}?thumbnail`, listed, wish),
    turn: async () => (/\.jpe?g$/i.test(name) ? orientationOf(source.reopen?.() ?? source) : 1),
  };
}
