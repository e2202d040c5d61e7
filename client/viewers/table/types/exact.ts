import type { Value } from './column-type.ts';

/** Further apart, two numbers are the same double only if both are zero or infinite. */
const MAX_SHIFT = 1000;

function partsOf(value: Value): [digits: bigint, exponent: number] | undefined {
  const [, sign, whole, fraction = '', exponent = 0] =
    /^(-?)(\d*)(?:\.(\d*))?(?:e([-+]?\d+))?$/i.exec(`${value}`) ?? [];
  if (whole === undefined) return undefined;
  return [BigInt(`${sign}0${whole}${fraction}`), Number(exponent) - fraction.length];
}

/** For two values that are the same double, and may differ in later digits. */
export function compareExactly(a: Value, b: Value): number {
  const [first, second] = [partsOf(a), partsOf(b)];
  if (!first || !second || Math.abs(first[1] - second[1]) > MAX_SHIFT) return 0;
  const least = Math.min(first[1], second[1]);
  const scaled = ([digits, exponent]: [bigint, number]): bigint =>
    digits * 10n ** BigInt(exponent - least);
  return Math.sign(Number(scaled(first) - scaled(second)));
}

/** Whole seconds and the digits of their fraction, as seconds. */
export const withFraction = (seconds: number, fraction = ''): Value =>
  fraction
    ? `${BigInt(seconds) * 10n ** BigInt(fraction.length) + BigInt(fraction)}e-${fraction.length}`
    : seconds;
