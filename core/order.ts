export const SORT_KEYS = ['name', 'size', 'mtime', 'type'] as const;
export const DIRECTIONS = ['asc', 'desc'] as const;
export type SortKey = (typeof SORT_KEYS)[number];
export type Direction = (typeof DIRECTIONS)[number];

// One locale for all, so that the sidecar's pages and every visitor's page agree.
let collator: Intl.Collator | undefined;

export const compareUnits = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

/** Runs of digits gain their length as a prefix, so that plain comparison orders them by value. */
const caseSensitiveKey = (name: string): string =>
  name.replace(
    /0*(\d+)/g,
    (_, digits: string) => `0${String.fromCharCode(digits.length)}${digits}`,
  );

/** The numbers from 0 up to `count`. A plain array, because its sort gains from ordered runs. */
export function positions(count: number): number[] {
  const all = new Array<number>(count);
  for (let index = 0; index < count; index++) all[index] = index;
  return all;
}

/**
 * The positions of `names` in natural order: numbers by value, accents beside their letter, and
 * blind to case. With `caseSensitive`, numbers still go by value and the rest by character code.
 */
export function naturalOrder(names: readonly string[], caseSensitive = false): number[] {
  collator ??= new Intl.Collator('en', { numeric: true });
  const keys = caseSensitive ? names.map(caseSensitiveKey) : names;
  const compare = caseSensitive ? compareUnits : collator.compare;
  return positions(names.length).sort(
    (a, b) =>
      compare(keys[a] as string, keys[b] as string) ||
      compareUnits(names[a] as string, names[b] as string),
  );
}

/** The same order, for two names. Only equal names give 0. */
export function compareNames(a: string, b: string, caseSensitive = false): number {
  return a === b ? 0 : naturalOrder([a, b], caseSensitive)[0] ? 1 : -1;
}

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
