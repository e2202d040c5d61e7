import { findHead, MAX_PREAMBLE, SAMPLE_ROWS } from '../../../viewers/table/find-head.ts';
import type { Head } from '../../../viewers/table/sheet.ts';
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
      const isSentence = row.cells.length === 1 && cells.join('').split(' ').length > 2;
      const standsApart =
        next !== row.number + 1 || next === frozenRows || merged.has(row.number) || isSentence;
      return { cells, standsApart };
    }),
  );
  return { ...found, hasHeader: found.hasHeader && rows.length > found.titleCount + 1 };
}

/** `headRow` is the row that the sheet declares as a table's header. */
export function headOf(rows: GridRow[], layout: Layout, headRow: number | undefined): Head {
  const declared = rows.slice(0, MAX_PREAMBLE + 1).findIndex(({ number }) => number === headRow);
  const found = declared >= 0 ? { titleCount: declared, hasHeader: true } : guessed(rows, layout);
  return { ...found, comments: [], joiner: ' · ' };
}
