// Whether a picture, video or audio file goes on to the end that its format requires.
import type { ByteSource } from '../byte-source.ts';
import { viewOf } from '../chunks.ts';

export interface Media {
  /** The first bytes, and the same as one character each. */
  start: Uint8Array;
  text: string;
  size: number;
  read(start: number, length: number): Promise<Uint8Array>;
}

export type IsCut = (media: Media) => boolean | Promise<boolean>;

export const rawText = (bytes: Uint8Array): string => {
  let text = '';
  for (let at = 0; at < bytes.length; at += 8192)
    text += String.fromCharCode(...bytes.subarray(at, at + 8192));
  return text;
};

/** Most files are settled by the short tail. Cameras append videos and the like, which the long one passes or shows. */
const TAILS = [2 ** 12, 2 ** 20];
const MAX_BOXES = 16;

/** `judge` gives undefined where a tail does not tell. `otherwise` is the verdict if none does. */
const byTail =
  (judge: (tail: string) => boolean | undefined, otherwise: boolean): IsCut =>
  async ({ size, read }) => {
    for (const length of TAILS) {
      const verdict = judge(rawText(await read(Math.max(size - length, 0), length)));
      if (verdict !== undefined) return verdict;
      if (size <= length) return true;
    }
    return otherwise;
  };

/**
 * In a JPEG's compressed data, 0xFF is followed only by 0 or a restart marker. A file is cut off if
 * it ends in such data, and whole if anything else follows that.
 */
export const jpegIsCut = byTail((tail) => {
  const markers = [...tail.matchAll(/\xff[^\0\xd0-\xd7\xff]/g)];
  const last = markers.at(-1);
  if (!last) return tail.split('\xff\0').length > 4 || undefined;
  const [length = 0, components = 0] = [3, 4].map((at) => tail.charCodeAt(last.index + at));
  return last[0] === '\xff\xda' && length === 6 + 2 * components;
}, false);

const MAX_WALKED_BYTES = 2 ** 24;

/** For a format that other data may follow. If its tail lacks `ending`, `walk` follows its blocks from the start. */
const byEnding =
  (ending: string, walk: (bytes: Uint8Array) => boolean): IsCut =>
  async ({ size, read }) => {
    if (rawText(await read(Math.max(size - 1024, 0), 1024)).includes(ending)) return false;
    return !walk(await read(0, Math.min(size, MAX_WALKED_BYTES)));
  };

function reachesPngEnd(bytes: Uint8Array): boolean {
  for (let at = 8; at + 8 <= bytes.length; at += 12 + viewOf(bytes).getUint32(at))
    if (rawText(bytes.subarray(at + 4, at + 8)) === 'IEND') return true;
  return false;
}

function reachesGifEnd(bytes: Uint8Array): boolean {
  const paletteBytes = (flags = 0): number => (flags & 0x80 ? 6 << (flags & 7) : 0);
  let at = 13 + paletteBytes(bytes[10]);
  // An extension or a frame: its header, and then blocks that each begin with their length.
  while (bytes[at] === 0x21 || bytes[at] === 0x2c) {
    at += bytes[at] === 0x21 ? 2 : 11 + paletteBytes(bytes[at + 9]);
    while (bytes[at]) at += (bytes[at] as number) + 1;
    at++;
  }
  return bytes[at] === 0x3b;
}

export const pngIsCut = byEnding('IEND', reachesPngEnd);
export const gifIsCut = byEnding('\0;', reachesGifEnd);

export const bmpIsCut: IsCut = ({ start, size }) => viewOf(start).getUint32(2, true) > size;

/** A writer that streams cannot know the length, and writes the largest that it can. */
export const riffIsCut: IsCut = ({ start, size }) => {
  const stated = viewOf(start).getUint32(4, true);
  return stated < 0x7fff0000 && stated > size;
};

export const oggIsCut: IsCut = async ({ size, read }) => {
  const tail = await read(Math.max(size - 2 ** 16, 0), 2 ** 16);
  const page = tail.subarray(Math.max(rawText(tail).lastIndexOf('OggS\0'), 0));
  const lengths = page.subarray(27, 27 + (page[26] ?? 0));
  return lengths.reduce((sum, length) => sum + length, 27 + (page[26] ?? 0)) > page.length;
};

/** Only an MP3 with a Xing or Info header states its length. */
export const mp3IsCut: IsCut = async ({ start, text, size, read }) => {
  const tagBytes = start.subarray(6, 10).reduce((sum, byte) => sum * 128 + byte, 0) + 10;
  const first = text.startsWith('ID3') ? tagBytes : 0;
  if (first >= size) return true;
  const frame = first + 64 < start.length ? start.subarray(first) : await read(first, 64);
  const at = rawText(frame.subarray(0, 44)).search(/Xing|Info/);
  const flags = at < 0 ? 0 : viewOf(frame).getUint32(at + 4);
  return Boolean(flags & 2) && viewOf(frame).getUint32(at + (flags & 1 ? 12 : 8)) > size;
};

/** The length that the Segment states, unless it is all ones, which means unknown. */
export const matroskaIsCut: IsCut = ({ start, text, size }) => {
  const at = text.indexOf('\x18\x53\x80\x67') + 4;
  const width = Math.clz32(start[at] ?? 0) - 23;
  const digits = [(start[at] ?? 0) & (0xff >> width), ...start.subarray(at + 1, at + width)];
  const isUnknown = digits.every((byte, place) => byte === (place ? 0xff : 0xff >> width));
  return (
    at > 3 && !isUnknown && digits.reduce((sum, byte) => sum * 256 + byte, 0) + at + width > size
  );
};

/** The top boxes of an MP4, as far as they are few and well formed. */
export async function* boxesOf({
  size,
  read,
}: Media): AsyncIterable<{ type: string; start: number; end: number }> {
  for (let [start, count] = [0, 0]; start + 16 <= size && count < MAX_BOXES; count++) {
    const header = await read(start, 16);
    const [view, type] = [viewOf(header), rawText(header.subarray(4, 8))];
    const stated = view.getUint32(0);
    const length = stated === 1 ? Number(view.getBigUint64(8)) : stated || size - start;
    if (length < 8 || !/^[\w ]{4}$/.test(type)) return;
    yield { type, start, end: start + length };
    // Fragments are too many to walk.
    if (type === 'moof') return;
    start += length;
  }
}

export const mp4IsCut: IsCut = async (media) => {
  for await (const { end } of boxesOf(media)) if (end > media.size) return true;
  return false;
};

const START_BYTES = 2 ** 12;

export async function mediaOf(
  source: Pick<ByteSource, 'read'>,
  signal?: AbortSignal,
): Promise<Media> {
  const { bytes: start, size } = await source.read(0, START_BYTES, signal);
  const read: Media['read'] = async (from, length) =>
    Math.min(from + length, size) <= start.length
      ? start.subarray(from, from + length)
      : (await source.read(from, length, signal)).bytes;
  return { start, text: rawText(start), size, read };
}
