// A gram is a short stretch of a folded name. Each is hashed to a row, which has one bit for each block.

const ROW_BITS = 15;
export const ROW_COUNT = 2 ** ROW_BITS;

/** A query reads no more rows than this. Further ones would rule out few blocks. */
const MAX_ROWS_READ = 12;

const MULTIPLIER = 0x2f0b4c47;
const mix = (hash: number, unit: number): number =>
  Math.imul(hash ^ unit, MULTIPLIER) ^ (hash >>> 15);
const rowOf = (hash: number): number => Math.imul(hash, MULTIPLIER) >>> (32 - ROW_BITS);

/** Grams have 2, 3 or 5 code units, or one that is not ASCII. Nearly every block has every ASCII letter. */
export function forEachGram(folded: string, visit: (row: number, length: number) => void): void {
  for (let start = 0; start < folded.length; start++) {
    const first = folded.charCodeAt(start);
    let hash = mix(1, first);
    if (first > 127) visit(rowOf(hash), 1);
    for (let length = 2; length <= 5 && start + length <= folded.length; length++) {
      hash = mix(hash, folded.charCodeAt(start + length - 1));
      if (length !== 4) visit(rowOf(hash), length);
    }
  }
}

const spread = (rows: number[], count: number): number[] =>
  rows.length <= count
    ? rows
    : Array.from(
        { length: count },
        (_, at) => rows[Math.floor(((at + 0.5) * rows.length) / count)] as number,
      );

/** Rows in which every block is set that has a name with all these texts. Long grams rule out most. */
export function rowsFor(literals: string[]): number[] {
  const [longest, others]: [number[], number[]] = [[], []];
  for (const literal of literals) {
    const best = literal.length >= 5 ? 5 : Math.min(literal.length, 3);
    forEachGram(literal, (row, length) => {
      if (length === best) longest.push(row);
      else if (length === 3 || best <= 3) others.push(row);
    });
  }
  const first = spread([...new Set(longest)], MAX_ROWS_READ);
  return [...new Set(first.concat(spread(others, MAX_ROWS_READ - first.length)))];
}
