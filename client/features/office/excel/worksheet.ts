// One sheet of a workbook, read as its XML comes. Empty rows are left out, as in CSV.
import { Fault } from '../../../source/bytes/fault.ts';
import { SAMPLE_ROWS } from '../../../viewers/table/find-head.ts';
import { lettersOf } from '../../../viewers/table/letters.ts';
import type { Problem, Sheet } from '../../../viewers/table/sheet.ts';
import type { LeftOut } from '../ooxml/left-out.ts';
import type { Parts } from '../ooxml/parts.ts';
import { readXml } from '../ooxml/xml.ts';
import { readAttachments } from './attachments.ts';
import { finishGrid } from './finish-grid.ts';
import { cellIn, Grid, type GridRow } from './grid.ts';
import { storedOf } from './number-format.ts';
import { headOf } from './sheet-head.ts';
import { type Layout, sheetReader } from './sheet-reader.ts';
import type { Workbook } from './workbook.ts';

const CHUNKS_PER_LOAD = 8;

export type Worksheet = Sheet & { grid: Grid };

export async function openWorksheet(
  parts: Parts,
  path: string,
  book: Workbook,
  leftOut: LeftOut,
): Promise<Worksheet> {
  const attachments = await readAttachments(parts, path, book.people, leftOut);
  const [grid, part] = [new Grid(), parts.get(path)];
  const layout: Layout = { hiddenColumns: [], merges: [], hyperlinks: [] };
  const reading = readXml(
    part,
    sheetReader({ book, grid, layout, leftOut, comments: attachments.comments }),
  );
  const { rows } = grid;
  let problem: Problem | undefined = part ? undefined : { kind: 'damaged' };
  let isCounted = false;

  const isColumnHidden = (column: number): boolean =>
    layout.hiddenColumns.some(([first, last]) => column >= first && column <= last);
  const found = { hidden: false, notes: false };
  function lookAt(some: GridRow[]): void {
    found.hidden ||= some.some((row) => row.isHidden) || grid.shownColumns.some(isColumnHidden);
    found.notes ||= some.some(({ cells }) =>
      cells.some(({ marks }) => marks?.note && !marks.isRepeated),
    );
  }

  async function load(): Promise<void> {
    const before = rows.length;
    try {
      for (let left = CHUNKS_PER_LOAD; left > 0 && !isCounted; left--)
        isCounted = Boolean((await reading.next()).done);
      if (isCounted) finishGrid(grid, layout, attachments, leftOut);
    } catch (error) {
      const { kind, detail } = error instanceof Fault ? error : new Fault('damaged');
      problem = { kind, detail };
    }
    lookAt(rows.slice(isCounted ? 0 : before));
  }
  while (rows.length < SAMPLE_ROWS && !isCounted && !problem) await load();

  const { words } = leftOut;
  const cellAt = (row: number, column: number) => rows[row] && cellIn(rows[row], column);
  return {
    grid,
    head: headOf(rows, layout, attachments.table),
    shape: () => ({
      ...{ isCounted, problem, count: rows.length, held: rows.length },
      columnCount: grid.shownColumns.length,
      canLoad: isCounted || problem ? undefined : 'covered',
      notices: [
        leftOut.notice(),
        found.hidden ? words.hiddenAreHatched : '',
        found.notes ? words.notesInCorners : '',
      ].filter(Boolean),
    }),
    shownColumns: () => grid.shownColumns,
    column: (column) => ({ name: { text: lettersOf(column) }, isHidden: isColumnHidden(column) }),
    load,
    rowAt(row) {
      const texts: string[] = [];
      for (const { column, text } of rows[row]?.cells ?? []) texts[column] = text;
      return texts;
    },
    storedAt(row, column) {
      const { number, type } = cellAt(row, column) ?? {};
      return type && number !== undefined ? storedOf(type, number, book.isFrom1904) : undefined;
    },
    marksAt: (row, column) => cellAt(row, column)?.marks,
    isHidden: (row) => Boolean(rows[row]?.isHidden),
  };
}
