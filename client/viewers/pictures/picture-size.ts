// A picture's size from its header. Load this with `import()`.
import { imageMeta } from 'image-meta';
import type { ByteSource } from '../../source/bytes/byte-source.ts';
import { shotOf } from '../../source/bytes/exif.ts';

export type Sides = [width: number, height: number];

/** A phone puts depth maps and the like before the picture itself, so a second read goes further. */
const READS = [2 ** 17, 2 ** 21];
const BOXES_BYTES = 2 ** 16;

/** Browsers go by EXIF for JPEG and PNG, by the `irot` box for AVIF and HEIC, and by nothing for WebP. */
function isTurned(bytes: Uint8Array, type = ''): boolean {
  if (/^(?:jpg|png|tiff)$/.test(type))
    return (shotOf(bytes.subarray(0, READS[1])).orientation ?? 1) > 4;
  const boxes = new TextDecoder('latin1').decode(bytes.subarray(0, BOXES_BYTES));
  const at = /^(?:avi|hei)/.test(type) ? boxes.indexOf('\0\0\0\tirot') : -1;
  return at >= 0 && Boolean((bytes[at + 8] ?? 0) & 1);
}

/** As it is drawn. Undefined for an unknown format, or too few bytes. */
export function sidesIn(bytes: Uint8Array): Sides | undefined {
  try {
    const { width, height, type } = imageMeta(bytes);
    if (!width || !height) return undefined;
    return isTurned(bytes, type) ? [height, width] : [width, height];
  } catch {
    return undefined;
  }
}

/** As much of a picture's start as has its size. */
export async function readHeader(source: ByteSource, signal: AbortSignal): Promise<Uint8Array> {
  const [short, long] = READS as [number, number];
  const { bytes, size } = await source.read(0, short, signal);
  return sidesIn(bytes) || size <= short ? bytes : (await source.read(0, long, signal)).bytes;
}
