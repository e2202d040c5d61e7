// A CSV file in memory is its text and the start of each row. A row's cells are read when they are wanted.
import { Fault } from '../../source/bytes/fault.ts';
import { MAX_UNPACKED } from '../../source/bytes/pieces.ts';
import { COVERED, type Problem, type Sheet } from '../../viewers/table/sheet.ts';
import { parseTable, type Table } from './parse-table.ts';
import { readRow, rowsIn } from './read-row.ts';

const SAMPLE_CHARACTERS = 2 ** 17;
/** Until a quoted cell is closed, nothing tells it from a stray quote. */
const MAX_ROW_CHARACTERS = 2 ** 26;
const LEAST_SAMPLE_ROWS = 3;

/** Gives the next text with `\n` as its line end; or at the end whether that is the file's true end. */
export type NextText = () => Promise<string | boolean>;

interface Segment {
  text: string;
  starts: Uint32Array;
  firstRow: number;
}

export async function openCsv(next: NextText, isTsv: boolean): Promise<Sheet> {
  const segments: Segment[] = [];
  let [rest, length, count] = ['', 0, 0];
  let ending: boolean | undefined;
  let problem: Problem | undefined;

  async function takeUpTo(wanted: number): Promise<void> {
    while (ending === undefined && rest.length < Math.min(wanted, MAX_ROW_CHARACTERS + 1)) {
      const text = await next();
      if (typeof text === 'boolean') ending = text;
      else [rest, length] = [rest + text, length + text.length];
    }
  }
  let table: Table;
  do {
    await takeUpTo(Math.max(SAMPLE_CHARACTERS, 4 * rest.length));
    table = parseTable(rest, isTsv, ending === true);
  } while (
    table.sampled < LEAST_SAMPLE_ROWS &&
    ending === undefined &&
    rest.length <= MAX_ROW_CHARACTERS
  );
  if (!table.sampled) throw new Fault('tooComplex');
  const { delimiter, head, start } = table;
  let columnCount = 0;

  function index(from: number): void {
    const starts: number[] = [];
    let end = from;
    for (const row of rowsIn(rest, from, { delimiter, isWhole: ending === true })) {
      starts.push(row.start);
      columnCount = Math.max(columnCount, row.cells.length);
      end = row.end;
    }
    if (starts.length)
      segments.push({ text: rest, starts: Uint32Array.from(starts), firstRow: count });
    count += starts.length;
    rest = rest.slice(end);
    if (ending !== undefined) return;
    if (rest.length > MAX_ROW_CHARACTERS)
      problem = { kind: 'rowLimit', detail: MAX_ROW_CHARACTERS };
    if (length > MAX_UNPACKED) problem = { kind: 'unpackLimit', detail: MAX_UNPACKED };
  }
  index(start);

  function segmentOf(row: number): Segment {
    let [low, high] = [0, segments.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if ((segments[middle] as Segment).firstRow <= row) low = middle;
      else high = middle;
    }
    return segments[low] as Segment;
  }

  return {
    shape: () => ({
      columnCount,
      count,
      held: count,
      isCounted: ending === true,
      canLoad:
        ending !== undefined || problem
          ? undefined
          : length <= COVERED.bytes
            ? 'covered'
            : 'beyond',
      problem,
    }),
    head,
    column: () => ({ name: { text: '' } }),
    async load() {
      // A long row is read again from its start, so each try takes twice as much.
      await takeUpTo(2 * rest.length + 1);
      index(0);
    },
    rowAt(row) {
      const { text, starts, firstRow } = segmentOf(row);
      return (
        readRow(text, starts[row - firstRow] as number, { delimiter, isWhole: true })?.cells ?? []
      );
    },
  };
}
