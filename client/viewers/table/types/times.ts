// Times of day, and durations.
import { clockIn, zoneOf } from './clock.ts';
import type { Parsed, Parser } from './column-type.ts';
import { withFraction } from './exact.ts';
import { dateWords, wordsIn } from './intl-words.ts';
import { normalised } from './normalise.ts';

const DURATION = /^(-?)(\d{1,9}):([0-5]\d)(?::([0-5]\d))?(?:[.,](\d+))?$/;

/** The two ways read 1:30 as hours and minutes, and as minutes and seconds. */
function parse(cell: string): Parsed | undefined {
  const text = normalised(cell);
  const [, sign, first, second, third, fraction] = DURATION.exec(text) ?? [];
  if (first) {
    const signed = (seconds: number): string => `${sign}${withFraction(seconds, fraction)}`;
    const pair = 60 * Number(first) + Number(second);
    const long = signed(60 * pair + Number(third ?? 0));
    return { values: third ? [long, long] : [fraction ? undefined : long, signed(pair)], unit: '' };
  }
  const clock = clockIn(text);
  if (!clock || /\d/.test(clock.rest)) return undefined;
  const { months, fillers } = dateWords();
  const words = wordsIn(clock.rest).filter((word) => word !== 'uhr');
  // "Mon 9:00" has a day too.
  if (words.length > 1 || words.some((word) => months.has(word) || fillers.has(word)))
    return undefined;
  const value = withFraction(clock.seconds, clock.fraction);
  return { values: [value, value], unit: zoneOf(clock, words) };
}

function spell(seconds: number): string {
  const whole = Math.trunc(Math.abs(seconds));
  const parts = [Math.trunc(whole / 3600), Math.trunc(whole / 60) % 60, whole % 60];
  return (seconds < 0 ? '-' : '') + parts.map((part) => `${part}`.padStart(2, '0')).join(':');
}

export const timeParser = (): Parser => ({ ways: 2, parse, spell });
