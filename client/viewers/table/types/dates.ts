// Dates, with or without a time.
import { clockIn, zoneOf } from './clock.ts';
import type { Parsed, Parser } from './column-type.ts';
import { withFraction } from './exact.ts';
import { dateWords, wordsIn } from './intl-words.ts';
import { normalised } from './normalise.ts';

type Order = 'dmy' | 'mdy' | 'ymd';
type Day = [year: string, month: string, day: string];

/** From which two-digit year on POSIX, and spreadsheets, mean the last century. */
const PIVOTS = [69, 30];
const WAYS = PIVOTS.flatMap((pivot) =>
  (['dmy', 'mdy', 'ymd'] as const).map((order) => ({ order, pivot })),
);
const ISO =
  /^(\d{4}|[-+]\d{6})-(\d\d)-(\d\d)(?:[T ]([01]\d|2[0-3]):([0-5]\d):([0-5]\d)(?:\.(\d+))?(Z| UTC)?)?$/;

/** In seconds, or undefined if there is no such day. */
function midnightOf([written, month, day]: Day, pivot: number): number | undefined {
  const year = Number(written);
  const century = written.length > 2 ? 0 : year < pivot ? 2000 : 1900;
  const date = new Date(0);
  date.setUTCFullYear(century + year, Number(month) - 1, Number(day));
  const exists = date.getUTCMonth() === Number(month) - 1 && date.getUTCDate() === Number(day);
  return exists && /^(?:\d\d|\d{4}|[-+]\d{6})$/.test(written) ? date.getTime() / 1000 : undefined;
}

/** Gives the day that a text means in each order. `month` is that of a name in it. */
function dayIn(text: string, month?: number): ((order: Order) => Day | undefined) | undefined {
  const numbers = text.match(/\d+/g) ?? [];
  const [a = '', b = '', c = ''] = numbers;
  const always = (day: Day) => () => day;
  if (month && numbers.length === 1)
    return a.length === 4 ? always([a, `${month}`, '1']) : undefined;
  if (month && numbers.length === 2)
    return always(a.length === 4 ? [a, `${month}`, b] : [b, `${month}`, a]);
  if (month || !/^\D*\d+(?:([-/.])\d+(?:\1\d+)?|\. \d+\. \d+| ?[年년].*)\D*$/.test(text))
    return undefined;
  if (numbers.length === 2)
    return `${a}${b}`.length > 4 ? always(a.length === 4 ? [a, b, '1'] : [b, a, '1']) : undefined;
  if (numbers.length !== 3) return undefined;
  if (a.length === 4 || /[年년]/.test(text)) return always([a, b, c]);
  const days: Record<Order, Day> = { dmy: [c, b, a], mdy: [c, a, b], ymd: [a, b, c] };
  if (!text.includes(`${a}.`)) return (order) => days[order];
  // With points, the month is in the middle everywhere. 1.2.10 is a version.
  if (`${b}${c}`.length < 4 && !/\d\. \d/.test(text)) return undefined;
  return (order) => (order === 'mdy' ? undefined : days[order]);
}

function parseIso([, year = '', month = '', day = '', ...time]: string[]): Parsed | undefined {
  const [hour, minute, second, fraction, zone] = time;
  const midnight = midnightOf([year, month, day], 0);
  if (midnight === undefined) return undefined;
  const seconds = hour ? 3600 * Number(hour) + 60 * Number(minute) + Number(second) : 0;
  const value = withFraction(midnight + seconds, fraction);
  return { values: WAYS.map(() => value), unit: hour && (zone ? 'utc' : '') };
}

function parse(cell: string): Parsed | undefined {
  const text = normalised(cell);
  const iso = ISO.exec(text);
  if (iso) return parseIso(iso);
  if (!/\d\D+\d|\d{4}/.test(text)) return undefined;
  // JavaScript adds the zone's name to its offset.
  const clock = clockIn(text.replace(/(?<=GMT[-+]\d{4}) \(.*\)$/, ''));
  const rest = clock?.rest ?? text;
  const words = wordsIn(rest.replace(/(?<=\d) ?[年月日년월일]/g, ' '));
  const isFiller = (word: string): boolean => dateWords().fillers.has(word);
  const names = words.filter((word) => dateWords().months.has(word));
  const unknown = words.filter((word) => !isFiller(word) && !names.includes(word));
  if (unknown.length > (clock ? 1 : 0)) return undefined;
  // In Spanish, "mar" is March and Tuesday.
  const name = names.find((word) => !isFiller(word)) ?? names[0];
  const dayFor =
    dayIn(rest, name ? dateWords().months.get(name) : undefined) ??
    (names.every(isFiller) ? dayIn(rest) : undefined);
  if (!dayFor) return undefined;
  const values = WAYS.map(({ order, pivot }) => {
    const day = dayFor(order);
    const midnight = day && midnightOf(day, pivot);
    return midnight === undefined
      ? undefined
      : withFraction(midnight + (clock?.seconds ?? 0), clock?.fraction);
  });
  return values.some((value) => value !== undefined)
    ? { values, unit: clock && zoneOf(clock, unknown) }
    : undefined;
}

const spell = (seconds: number): string =>
  new Date(1000 * seconds).toISOString().split('T')[0] ?? '';

export const dateParser = (): Parser => ({ ways: WAYS.length, parse, spell });
