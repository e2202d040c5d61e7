// Puts a whole folder in order. It holds no more names at once than it must: a million take 100 MB.
import { extensionOf } from '../../core/entry.ts';
import { naturalOrder, orderByKey, orderOfNames, positions } from '../../core/order.ts';
import { KIND } from '../model/facts.ts';
import { decodeNames, decodeRaw, eachName, type Names } from '../model/names.ts';
import { type Arranged, type Ordering, placeFolders, ruleOf } from '../model/ordering.ts';

export interface ArrangeInput extends Names {
  kinds: Uint8Array;
  /** The column to sort by, if that is size or time. */
  keys?: Float64Array;
  /** The rows to arrange. */
  rows: Uint32Array;
  ordering: Ordering;
}

const [HIDDEN, UNMATCHED, SHOWN] = [0, 1, 2];

/** `filter`, without the plain array that it builds on the way. */
function keep(rows: Uint32Array, test: (row: number) => unknown): Uint32Array {
  const kept = new Uint32Array(rows.reduce((count, row) => count + (test(row) ? 1 : 0), 0));
  let at = 0;
  for (const row of rows) if (test(row)) kept[at++] = row;
  return kept;
}

/** Puts the rows in natural order of names. */
export function orderNames(input: ArrangeInput): Arranged {
  const { rows, kinds, ordering } = input;
  const isGiven = new Uint8Array(kinds.length);
  for (const row of rows) isGiven[row] = 1;
  const order = orderOfNames(decodeNames(input), { hexLength: 0, ...ordering });
  const sorted = keep(new Uint32Array(order), (row) => isGiven[row]);
  return placeFolders(sorted, kinds, false);
}

function select(input: ArrangeInput): { rows: Uint32Array; all: number } {
  const { rows, kinds, ordering } = input;
  const { isHidden, matches } = ruleOf(ordering);
  const verdicts = new Uint8Array(kinds.length);
  // Names are tested in the order in which they lie in memory, which is several times faster.
  eachName(input, (raw, row) => {
    const entry = { kind: kinds[row] as number, name: decodeRaw(raw) };
    verdicts[row] = isHidden(entry) ? HIDDEN : matches(entry) ? SHOWN : UNMATCHED;
  });
  return {
    rows: keep(rows, (row) => verdicts[row] === SHOWN),
    all: rows.reduce((count, row) => count + Number(verdicts[row] !== HIDDEN), 0),
  };
}

/** Each row's rank by extension, with folders first. */
function typeRanks(input: ArrangeInput): Int32Array {
  const numbers = new Map<string, number>();
  const ranks = new Int32Array(input.kinds.length);
  eachName(input, (raw, row) => {
    const extension = extensionOf(decodeRaw(raw));
    if (!numbers.has(extension)) numbers.set(extension, numbers.size);
    ranks[row] = numbers.get(extension) as number;
  });
  const rankOf = new Int32Array(numbers.size);
  for (const [rank, number] of naturalOrder([...numbers.keys()]).entries()) rankOf[number] = rank;
  return ranks.map((number, row) =>
    (input.kinds[row] as number) & KIND.folder ? -1 : (rankOf[number] as number),
  );
}

/** Arranges rows that are in order of names already. */
export function arrangeFolder(input: ArrangeInput): Arranged {
  const { kinds, ordering } = input;
  const { rows, all } = select(input);
  const keys = ordering.sort === 'type' ? typeRanks(input) : input.keys;
  if (keys) {
    const byName = positions(rows.length).map((at) => rows[at] as number);
    rows.set(orderByKey(byName, keys));
  }
  if (ordering.order === 'desc') rows.reverse();
  return { ...placeFolders(rows, kinds, ordering.foldersFirst), all };
}
