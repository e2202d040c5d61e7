// A CSV file in memory is its text and the start of each row. A row's cells are read when they are wanted.
import { Fault } from '../../source/bytes/fault.ts';
import { MAX_UNPACKED } from '../../source/bytes/pieces.ts';
import { COVERED, type Problem, type Sheet } from '../../viewers/table/sheet.ts';
import { parseTable } from './parse-table.ts';
import { readRow, rowsIn } from './read-row.ts';

const SAMPLE_CHARACTERS = 2 ** 17;
const MAX_ROW_CHARACTERS = 2 ** 24;
const MAX_PREAMBLE_CHARACTERS = 20_000;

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

  async function take(): Promise<void> {
    const text = await next();
    if (typeof text === 'boolean') ending = text;
    else [rest, length] = [rest + text, length + text.length];
  }
  const lacksRows = (): boolean =>
    rest.length < SAMPLE_CHARACTERS || rest.split('\n', 3).length < 3;
  while (ending === undefined && rest.length < MAX_ROW_CHARACTERS && lacksRows()) await take();
  const { delimiter, preamble, head, start } = parseTable(rest, isTsv, ending === true);
  if (!head.length) throw new Fault('tooComplex');
  let columnCount = head.length;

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
    if (rest.length > MAX_ROW_CHARACTERS) problem = { kind: 'tooComplex' };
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

  const lead = preamble.length ? [preamble.join('\n').slice(0, MAX_PREAMBLE_CHARACTERS)] : [];
  return {
    shape: () => ({
      columnCount,
      preamble: lead,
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
    column: (at) => ({ name: head[at] ?? '' }),
    async load() {
      await take();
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
