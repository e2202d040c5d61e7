// The time of day in a cell, alone or as part of a date.
import { dateWords, wordsIn } from './intl-words.ts';

const CLOCK =
  /(?<!\d)(\d\d?)(?::(\d\d)(?::(\d\d)(?:[.,](\d+))?)?|[時时시] ?(\d\d?)[分분](?: ?(\d\d?)[秒초])?|(?= ?[ap]m\b))(?!\d)/;
const OFFSET = String.raw`([-+])(\d\d?)(?::?(\d\d))?(?!\d)`;
const NAMED_OFFSET = new RegExp(`(?:utc|gmt)${OFFSET}`);
/** Git puts the year before it. */
const NEXT_OFFSET = new RegExp(`(?<=^ ?(?:[ap]m ?|\\d{4} )?)${OFFSET}`);
const UTC = new Set(['z', 'utc', 'gmt']);

export interface Clock {
  /** Since midnight, in UTC if the cell has an offset. */
  seconds: number;
  fraction?: string;
  isUtc: boolean;
  /** The cell without its time, in lower case. */
  rest: string;
}

function withoutOffset(before: string, after: string): { rest: string; offset?: number } {
  const text = `${before} ${after}`;
  const [named, next] = [NAMED_OFFSET.exec(text), NEXT_OFFSET.exec(after)];
  const [, sign, hours, minutes = 0] = named ?? next ?? [];
  if (!sign) return { rest: text };
  return {
    rest: named ? text.replace(NAMED_OFFSET, ' ') : `${before} ${after.replace(NEXT_OFFSET, ' ')}`,
    offset: Number(`${sign}1`) * (3600 * Number(hours) + 60 * Number(minutes)),
  };
}

/** `text` is normalised. Undefined if it has no time that can be. */
export function clockIn(text: string): Clock | undefined {
  const lower = text
    .toLowerCase()
    .replace(/(?<![a-z])([ap])\.? ?m\b\.?/, '$1m')
    .replace(/(?<=utc|gmt)(?=\p{L})/u, ' ');
  const found = CLOCK.exec(lower);
  if (!found) return undefined;
  let hour = Number(found[1]);
  const [minute, second] = [Number(found[2] ?? found[5] ?? 0), Number(found[3] ?? found[6] ?? 0)];
  if (hour > 24 || minute > 59 || second > 60) return undefined;
  let { rest, offset } = withoutOffset(
    lower.slice(0, found.index),
    lower.slice(found.index + found[0].length),
  );
  for (const word of wordsIn(rest)) {
    const isAfternoon = dateWords().isAfternoon.get(word.replace(/^.*[日일]/, ''));
    if (UTC.has(word)) offset ??= 0;
    else if (isAfternoon === undefined) continue;
    else hour = hour > 12 ? hour : (hour % 12) + (isAfternoon ? 12 : 0);
    rest = rest.replace(new RegExp(`(?<!\\p{L})${word}(?!\\p{L})`, 'u'), ' ');
  }
  const seconds = 3600 * hour + 60 * minute + second - (offset ?? 0);
  return { seconds, fraction: found[4], isUtc: offset !== undefined, rest };
}

/** What decides whether two times compare: an offset, or else the name of a zone that we do not know. */
export const zoneOf = ({ isUtc }: Clock, unknown: string[]): string =>
  isUtc ? 'utc' : unknown.join(' ');
