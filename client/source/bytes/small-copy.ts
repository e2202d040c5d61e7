import { serverOffers } from '../server.ts';
import type { ByteSource } from './byte-source.ts';
import { orientationOf } from './exif.ts';

/** `image_filter_buffer` in nginx/thumbnails.conf. */
const MAX_RESIZED_BYTES = 20 * 2 ** 20;

/** The URL of nginx's small copy of a picture, if it makes one. */
export function smallCopyUrl({ url, name, size = 0 }: ByteSource): string | undefined {
  const isResizable = size <= MAX_RESIZED_BYTES && /\.(?:jpe?g|png|gif|webp)$/i.test(name);
  return serverOffers('thumbnails') && url && isResizable ? `${url}?thumbnail` : undefined;
}

/** nginx drops EXIF from a small copy without turning it, so the original is asked. */
export const turnOfSmallCopy = async (source: ByteSource): Promise<number> =>
  /\.jpe?g$/i.test(source.name) ? orientationOf(source) : 1;
