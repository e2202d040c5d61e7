import { setImmediate as nextTurn } from 'node:timers/promises';

type Numbers = Uint8Array | Uint32Array | Float64Array;

/** Some milliseconds of copying into fresh memory. */
const STEP_BYTES = 2 ** 22;

const another = <T extends Numbers>(array: T, length: number): T =>
  new (array.constructor as new (length: number) => T)(length);

/** A length with room to grow. Room takes no memory until it is used. */
export const roomy = (length: number): number => length + (length >>> 4);

/** `array` if it holds `length` numbers, or else a larger copy. */
export function withRoom<T extends Numbers>(array: T, length: number): T {
  if (length <= array.length) return array;
  const larger = another(array, roomy(length));
  larger.set(array);
  return larger;
}

/** Copies the first `length` numbers, and lets other requests in between. */
export async function copyInSteps<T extends Numbers>(array: T, length: number): Promise<T> {
  const copy = another(array, length);
  const step = STEP_BYTES / array.BYTES_PER_ELEMENT;
  for (let start = 0; start < length; start += step) {
    if (length > step / 2) await nextTurn();
    copy.set(array.subarray(start, Math.min(start + step, length)), start);
  }
  return copy;
}
