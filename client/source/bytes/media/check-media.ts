// A browser shows half a picture without a word, and calls any failure an unknown format. Load this with `import()`.

import type { ByteSource } from '../byte-source.ts';
import { hexOf } from '../chunks.ts';
import { Fault } from '../fault.ts';
import {
  bmpIsCut,
  boxesOf,
  gifIsCut,
  type IsCut,
  jpegIsCut,
  matroskaIsCut,
  mediaOf,
  mp3IsCut,
  mp4IsCut,
  oggIsCut,
  pngIsCut,
  rawText,
  riffIsCut,
} from './endings.ts';

type Readable = Pick<ByteSource, 'read'>;

interface Format {
  /** The hex digits that it starts with. */
  magic: RegExp;
  isCut?: IsCut;
  /** Every browser reads it, so a failure is not the browser's. */
  isUniversal?: boolean;
}

const MAGIC_BYTES = 32;
const MP4 = /^.{8}(?:66747970|6d6f6f76|6d646174|66726565|77696465|736b6970|73747970)/;
const MATROSKA = /^1a45dfa3/;

const FORMATS: Format[] = [
  { magic: /^ffd8ff/, isCut: jpegIsCut, isUniversal: true },
  { magic: /^89504e47/, isCut: pngIsCut, isUniversal: true },
  { magic: /^47494638/, isCut: gifIsCut, isUniversal: true },
  { magic: /^424d/, isCut: bmpIsCut, isUniversal: true },
  // WebP, and then WAV and AVI
  { magic: /^52494646.{8}57454250/, isCut: riffIsCut, isUniversal: true },
  { magic: /^52494646/, isCut: riffIsCut },
  { magic: MP4, isCut: mp4IsCut },
  { magic: MATROSKA, isCut: matroskaIsCut },
  { magic: /^4f676753/, isCut: oggIsCut },
  { magic: /^(?:494433|ff[ef])/, isCut: mp3IsCut },
  // SVG and ICO
  { magic: /^(?:(?:efbbbf)?(?:20|0a|0d|09)*3c|00000100)/, isUniversal: true },
  // TIFF and JPEG XL
  { magic: /^(?:49492[ab]00|4d4d002[ab]|ff0a|0000000c4a584c)/ },
  // FLAC, AIFF, APE, CAF, RF64 and AAC
  { magic: /^(?:664c6143|464f524d|4d414320|63616666|52463634|41444946)/ },
  // ASF, FLV, and MPEG's program and transport streams
  { magic: /^(?:3026b275|464c56|000001b[3a]|47[04]0)/ },
];

/** Throws a Fault for a file that is empty or cut off. Gives its format, if that is known. */
export async function checkMedia(
  source: Readable,
  signal?: AbortSignal,
): Promise<Format | undefined> {
  const media = await mediaOf(source, signal);
  if (!media.start.length) throw new Fault('emptyFile');
  const format = FORMATS.find(({ magic }) =>
    magic.test(hexOf(media.start.subarray(0, MAGIC_BYTES))),
  );
  try {
    if (media.size < Infinity && (await format?.isCut?.(media))) throw new Fault('truncated');
  } catch (error) {
    // The header itself ends early.
    throw error instanceof RangeError ? new Fault('truncated') : error;
  }
  return format;
}

/** For a whole file of this format that the browser has refused. */
export function faultOf(format: Format | undefined): Fault {
  if (!format) return new Fault('damaged');
  return new Fault(format.isUniversal ? 'cannotDecode' : 'unsupported');
}

const MAX_INDEX_BYTES = 2 ** 24;
const TRACKS_BYTES = 2 ** 17;

/** Whether an MP4 or Matroska file lists a sound track. False where that cannot be told. */
export async function hasSoundTrack(source: Readable, signal?: AbortSignal): Promise<boolean> {
  const media = await mediaOf(source, signal);
  if (MATROSKA.test(hexOf(media.start.subarray(0, MAGIC_BYTES)))) {
    const head = rawText(await media.read(0, TRACKS_BYTES));
    // A CodecID of audio, such as A_AC3
    return /\x86[\x83-\xa0]A_[A-Z]/.test(head);
  }
  for await (const { type, start, end } of boxesOf(media))
    if (type === 'moov')
      return /hdlr.{8}soun/s.test(
        rawText(await media.read(start, Math.min(end - start, MAX_INDEX_BYTES))),
      );
  return false;
}
