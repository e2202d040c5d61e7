import { findHead, MAX_PREAMBLE, SAMPLE_ROWS } from '../../../viewers/table/find-head.ts';
import type { Head } from '../../../viewers/table/sheet.ts';
import type { Attachments } from './attachments.ts';
import { cellIn, type GridRow } from './grid.ts';
import type { Layout } from './sheet-reader.ts';

const ownText = (row: GridRow, column: number): string => {
  const { text = '', marks } = cellIn(row, column) ?? {};
  return marks?.isRepeated ? '' : text;
};

function guessed(all: GridRow[], { merges, frozenRows }: Layout): ReturnType<typeof findHead> {
  const rows = all.slice(0, SAMPLE_ROWS);
  const used = rows.flatMap(({ cells }) =>
    cells.filter(({ text }) => text).map(({ column }) => column),
  );
  const columns = [...new Set(used)].sort((a, b) => a - b);
  const merged = new Set(merges.map((range) => Number(/\d+/.exec(range))));
  const found = findHead(
    rows.map((row, at) => {
      const cells = columns.map((column) => ownText(row, column));
      const next = rows[at + 1]?.number;
      const isSentence = cells.filter(Boolean).length === 1 && cells.join('').split(' ').length > 2;
      const standsApart =
        next !== row.number + 1 || next === frozenRows || merged.has(row.number) || isSentence;
      return { cells, standsApart };
    }),
  );
  return { ...found, hasHeader: found.hasHeader && rows.length > found.titleCount + 1 };
}

/** The index of a declared table's header, unless the rows above look like the records of another. */
function declaredIn(rows: GridRow[], table: Attachments['table']): number {
  const at = rows.slice(0, MAX_PREAMBLE + 1).findIndex(({ number }) => number === table?.[0].row);
  const isRecord = ({ cells }: GridRow): boolean =>
    cells.filter(({ text }) => text).length > 1 && cells.some(({ number }) => number !== undefined);
  const own = rows[at]?.cells.filter(({ text }) => text) ?? [];
  const standsAlone = own.every(
    ({ column }) => table && column >= table[0].column && column <= table[1].column,
  );
  const above = rows.slice(0, Math.max(at, 0));
  const records = above.filter(isRecord).length;
  // Above a table that stands alone, a row such as "Year: 2024" is a title.
  const areTitles = standsAlone
    ? records < 2
    : above.every(({ cells }) => cells.filter(({ text }) => text).length < 2);
  return areTitles ? at : -1;
}

export function headOf(rows: GridRow[], layout: Layout, table: Attachments['table']): Head {
  const declared = declaredIn(rows, table);
  const found = declared >= 0 ? { titleCount: declared, hasHeader: true } : guessed(rows, layout);
  return { ...found, comments: [], joiner: ' · ' };
}
