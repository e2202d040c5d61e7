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

/** A declared table gives the header only if no other cells stand beside that. */
export function headOf(rows: GridRow[], layout: Layout, table: Attachments['table']): Head {
  const isHeader = ({ number, cells }: GridRow): boolean =>
    number === table?.[0].row &&
    cells.every(
      ({ column, text }) => !text || (column >= table[0].column && column <= table[1].column),
    );
  const declared = rows.slice(0, MAX_PREAMBLE + 1).findIndex(isHeader);
  const found = declared >= 0 ? { titleCount: declared, hasHeader: true } : guessed(rows, layout);
  return { ...found, comments: [], joiner: ' · ' };
}
