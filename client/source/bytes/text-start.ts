// After logrotate's copytruncate, a program goes on writing where it was, and its log starts with zeros.
import type { ByteSource, Part } from './byte-source.ts';
import { isBinary } from './decode-text.ts';

/** What must be unpacked to be read is searched this far. */
const MAX_PASSED = 64 * 2 ** 20;
const TAIL_BYTES = 1024;

export const afterZeros = (bytes: Uint8Array): number => {
  const at = bytes.findIndex(Boolean);
  return at < 0 ? bytes.length : at;
};

const isTextAfterZeros = (bytes: Uint8Array): boolean =>
  bytes.some(Boolean) && !isBinary(bytes.subarray(afterZeros(bytes)));

/** `first` is a read from the source's start. */
export async function isText(
  source: ByteSource,
  first: Part,
  signal?: AbortSignal,
): Promise<boolean> {
  if (!isBinary(first.bytes) || isTextAfterZeros(first.bytes)) return true;
  if (first.bytes.some(Boolean) || first.size <= first.bytes.length) return false;
  return (
    !source.url || isTextAfterZeros((await source.read(-TAIL_BYTES, TAIL_BYTES, signal)).bytes)
  );
}

/** An offset that is less than `step` before the end of the zeros. */
async function nearEndOfZeros(
  source: ByteSource,
  size: number,
  step: number,
  signal: AbortSignal,
): Promise<number> {
  let [low, high] = [0, size];
  while (high - low >= step) {
    const middle = Math.floor((low + high) / 2);
    if ((await source.read(middle, 16, signal)).bytes.some(Boolean)) high = middle;
    else low = middle;
  }
  return low;
}

/** The first `step` bytes of a text and where they lie, or undefined for what is no text. */
export async function startOfText(
  source: ByteSource,
  first: Part,
  step: number,
  signal: AbortSignal,
): Promise<(Part & { start: number }) | undefined> {
  if (!isBinary(first.bytes)) return { ...first, start: 0 };
  if (!(await isText(source, first, signal))) return undefined;
  let [part, start] = [first, 0];
  while (
    part.bytes.length &&
    !part.bytes.some(Boolean) &&
    start < (source.url ? first.size : MAX_PASSED)
  ) {
    start =
      source.url && !start
        ? Math.max(await nearEndOfZeros(source, first.size, step, signal), step)
        : start + step;
    part = await source.read(start, step, signal);
  }
  if (!isTextAfterZeros(part.bytes)) return undefined;
  const zeros = afterZeros(part.bytes);
  return { ...part, bytes: part.bytes.subarray(zeros), start: start + zeros };
}
