// The two headers at the start of an RPM package: tables of tagged values.
import { decodeBytes } from '../../../core/name-bytes.ts';
import type { ByteSource } from '../bytes/byte-source.ts';
import { viewOf } from '../bytes/chunks.ts';
import { Fault } from '../bytes/fault.ts';
import { bytesAt, MAX_MEMBERS } from '../bytes/pieces.ts';

const [LEAD_MAGIC, HEADER_MAGIC] = [0xedabeedb, 0x8eade801];
const [LEAD_BYTES, INTRO_BYTES, ENTRY_BYTES] = [96, 16, 16];
const MAX_HEADER_BYTES = 64 * 2 ** 20;
/** By the number of their type. */
const NUMBER_BYTES: Record<number, number> = { 1: 1, 2: 1, 3: 2, 4: 4, 5: 8 };
const TEXT_TYPES = [6, 8, 9];

export const isRpm = (start: Uint8Array): boolean =>
  start.length >= 4 && viewOf(start).getUint32(0) === LEAD_MAGIC;

/** A tag that is missing has no values. */
export interface RpmHeader {
  numbers(tag: number): number[];
  texts(tag: number): string[];
  /** Where the next header, or the payload, starts. */
  end: number;
}

async function measure(
  source: ByteSource,
  at: number,
  signal: AbortSignal,
): Promise<[count: number, length: number]> {
  const intro = viewOf(await bytesAt(source, at, INTRO_BYTES, signal));
  if (intro.getUint32(0) !== HEADER_MAGIC) throw new Fault('damaged');
  const length = ENTRY_BYTES * intro.getUint32(8) + intro.getUint32(12);
  if (length > MAX_HEADER_BYTES) throw new Fault('unpackLimit', MAX_HEADER_BYTES);
  return [intro.getUint32(8), length];
}

/** The signature's tags for a digest of the main header, each with its hash: SHA-256, SHA3-256 and SHA-1. */
const DIGESTS = [
  [273, 8],
  [279, 12],
  [269, 2],
] as const;

export async function readRpmHeader(
  source: ByteSource,
  signal: AbortSignal,
): Promise<RpmHeader & { isSource: boolean }> {
  const isSource = viewOf(await bytesAt(source, 0, LEAD_BYTES, signal)).getUint16(6) === 1;
  // The first header holds signatures, and is padded to eight bytes.
  const signature = await readHeaderAt(source, LEAD_BYTES, signal);
  const header = await readHeaderAt(source, 8 * Math.ceil(signature.end / 8), signal);
  const [tag, algorithm] = DIGESTS.find(([each]) => signature.texts(each).length) ?? [];
  if (tag && algorithm) {
    const { checked } = await import('./rpm-digests.ts');
    try {
      for await (const _ of checked([header.whole], algorithm, signature.texts(tag)[0]));
    } catch {
      throw new Fault('damaged');
    }
  }
  return { ...header, isSource };
}

async function readHeaderAt(
  source: ByteSource,
  start: number,
  signal: AbortSignal,
): Promise<RpmHeader & { whole: Uint8Array }> {
  const [count, length] = await measure(source, start, signal);
  const whole = await bytesAt(source, start, INTRO_BYTES + length, signal);
  const bytes = whole.subarray(INTRO_BYTES);
  const [index, data] = [viewOf(bytes), bytes.subarray(ENTRY_BYTES * count)];
  const offsets = new Map(
    Array.from({ length: count }, (_, at) => [index.getUint32(ENTRY_BYTES * at), ENTRY_BYTES * at]),
  );

  function entryOf(tag: number): { type: number; offset: number; length: number } {
    const at = offsets.get(tag);
    if (at === undefined) return { type: 0, offset: 0, length: 0 };
    const entry = {
      type: index.getUint32(at + 4),
      offset: index.getUint32(at + 8),
      length: index.getUint32(at + 12),
    };
    if (entry.offset + entry.length * (NUMBER_BYTES[entry.type] ?? 1) > data.length)
      throw new Fault('damaged');
    if (entry.length > MAX_MEMBERS) throw new Fault('memberLimit', MAX_MEMBERS);
    return entry;
  }

  return {
    whole,
    end: start + INTRO_BYTES + length,
    numbers(tag) {
      const { type, offset, length } = entryOf(tag);
      const width = NUMBER_BYTES[type];
      if (!width) return [];
      return Array.from({ length }, (_, at) =>
        data
          .subarray(offset + at * width, offset + (at + 1) * width)
          .reduce((sum, byte) => sum * 256 + byte, 0),
      );
    },
    texts(tag) {
      const { type, offset, length } = entryOf(tag);
      let from = offset;
      return Array.from({ length: TEXT_TYPES.includes(type) ? length : 0 }, () => {
        const end = data.indexOf(0, from);
        if (end < 0) throw new Fault('damaged');
        const text = decodeBytes(data.subarray(from, end));
        from = end + 1;
        return text;
      });
    },
  };
}
