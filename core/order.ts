import { fold } from './filter.ts';
import { countHex, type HexCounts, usualHexLength } from './hex-names.ts';
import { isLetter, UNITS_PER_CHARACTER, writeKey } from './name-key.ts';

export const SORT_KEYS = ['name', 'size', 'mtime', 'type'] as const;
export const DIRECTIONS = ['asc', 'desc'] as const;
export type SortKey = (typeof SORT_KEYS)[number];
export type Direction = (typeof DIRECTIONS)[number];

/** How names are compared. */
export interface NameStyle {
  /** Goes by character code where it would be insensitive to case and accents. */
  caseSensitive?: boolean;
  /** False for no numbers, versions or extensions: only characters. */
  naturalSort?: boolean;
  /** The folder's usualHexLength. Without it, that of the names given. */
  hexLength?: number;
}

// One locale for all, so that the sidecar's pages and every visitor's page agree.
let collator: Intl.Collator | undefined;

function compareLetters(a: number, b: number): number {
  collator ??= new Intl.Collator('en', { sensitivity: 'base' });
  return collator.compare(String.fromCharCode(a), String.fromCharCode(b));
}

export const compareUnits = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

/** The numbers from 0 up to `count`. A plain array, because its sort gains from ordered runs. */
export function positions(count: number): number[] {
  const all = new Array<number>(count);
  for (let index = 0; index < count; index++) all[index] = index;
  return all;
}

type Compare = (a: number, b: number) => number;

function hexLengthAmong(names: readonly string[]): number {
  const counts: HexCounts = [];
  for (const name of names) countHex(counts, name);
  return usualHexLength(counts);
}

function byNaturalKeys(names: readonly string[], style: NameStyle): Compare {
  const { caseSensitive = false, hexLength = hexLengthAmong(names) } = style;
  const keyStyle = { caseSensitive, hexLength };
  // What the keys leave untouched takes no memory.
  const room = names.reduce((sum, name) => sum + name.length + 1, 0) * UNITS_PER_CHARACTER;
  const units = new Uint16Array(room);
  const starts = new Uint32Array(names.length + 1);
  names.forEach((name, at) => {
    starts[at + 1] = writeKey(name, keyStyle, units, starts[at] as number);
  });

  return (a, b) => {
    const end = starts[a + 1] as number;
    for (let i = starts[a] as number, j = starts[b] as number; i < end; i++, j++) {
      const x = units[i] as number;
      const y = units[j] as number;
      if (x === y) continue;
      const isForeign = (x | y) > 127 && !caseSensitive && isLetter(x) && isLetter(y);
      const difference = isForeign ? compareLetters(x, y) : x - y;
      if (difference) return difference;
    }
    return 0;
  };
}

function byCharacters(names: readonly string[], { caseSensitive }: NameStyle): Compare {
  const keys = caseSensitive ? names : names.map(fold);
  return (a, b) => compareUnits(keys[a] as string, keys[b] as string);
}

/** The positions of `names` in order; name-key.ts has the natural one. Ties go by character code. */
export function orderOfNames(names: readonly string[], style: NameStyle = {}): number[] {
  const compare = (style.naturalSort === false ? byCharacters : byNaturalKeys)(names, style);
  return positions(names.length).sort(
    (a, b) => compare(a, b) || compareUnits(names[a] as string, names[b] as string),
  );
}

/** The same order, for two names. Only equal names give 0. */
export function compareNames(a: string, b: string, style?: NameStyle): number {
  return a === b ? 0 : orderOfNames([a, b], { hexLength: 0, ...style })[0] ? 1 : -1;
}

/** The natural order of texts that are not one folder's names. */
export const naturalOrder = (names: readonly string[], caseSensitive = false): number[] =>
  orderOfNames(names, { caseSensitive, hexLength: 0 });

const RADIX = 2 ** 11;

/** `order`, sorted by each position's key, a whole number. Ties keep their place. */
export function orderByKey(order: readonly number[], keys: ArrayLike<number>): readonly number[] {
  let [low, high] = [0, 0];
  for (const at of order) {
    low = Math.min(low, keys[at] as number);
    high = Math.max(high, keys[at] as number);
  }
  // A radix sort: a few passes, where comparing would take twenty.
  for (let unit = 1; unit <= high - low; unit *= RADIX) {
    const digitOf = (at: number): number => Math.floor(((keys[at] as number) - low) / unit) % RADIX;
    const ends = new Uint32Array(RADIX);
    for (const at of order) (ends[digitOf(at)] as number)++;
    for (let digit = 1; digit < RADIX; digit++)
      (ends[digit] as number) += ends[digit - 1] as number;
    const next = order.slice();
    for (let from = order.length; from--; ) {
      const at = order[from] as number;
      next[--(ends[digitOf(at)] as number)] = at;
    }
    order = next;
  }
  return order;
}
