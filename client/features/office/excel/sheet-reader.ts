// Fills a grid from a sheet's XML, as that comes.
import { accounted } from '../ooxml/accounted.ts';
import type { LeftOut, Thing } from '../ooxml/left-out.ts';
import { localOf } from '../ooxml/namespaces.ts';
import { type Attributes, isTrue, type Reader } from '../ooxml/reader.ts';
import type { Attachments } from './attachments.ts';
import { cellOf, type WrittenCell } from './cell-text.ts';
import { addNote, type Grid, type GridRow } from './grid.ts';
import { columnOf, MAX_COLUMNS, nameOf } from './references.ts';
import { richTextReader } from './rich-text.ts';
import { hasOwnWords, MARGIN_TEXTS, NAMED, OF_SHEET } from './sheet-elements.ts';
import type { Workbook } from './workbook.ts';

/** What a sheet says apart from its cells. The merges and links stand after those. */
export interface Layout {
  hiddenColumns: [first: number, last: number][];
  /** How many rows stay in place when the others scroll. */
  frozenRows?: number;
  merges: string[];
  hyperlinks: Attributes[];
}

const isHidden = ({ hidden, width, ht }: Attributes): boolean =>
  isTrue(hidden) || Number(width ?? ht) === 0;

function noteInLayout(layout: Layout, name: string, attributes: Attributes): void {
  const { min, max, ref, state, ySplit } = attributes;
  if (name === 'col' && isHidden(attributes))
    layout.hiddenColumns.push([Number(min) - 1, Number(max) - 1]);
  if (name === 'pane' && state?.startsWith('frozen')) layout.frozenRows = Number(ySplit);
  if (name === 'mergeCell' && ref) layout.merges.push(ref);
  if (name === 'hyperlink') layout.hyperlinks.push(attributes);
}

interface Setting {
  book: Workbook;
  grid: Grid;
  layout: Layout;
  comments: Attachments['comments'];
  leftOut: LeftOut;
}

export function sheetReader({ book, grid, layout, comments, leftOut }: Setting): Reader {
  const rich = richTextReader();
  let row: GridRow = { number: 0, cells: [] };
  let cell: WrittenCell | undefined;
  let [column, commented, text] = [-1, 0, ''];
  let notes: string[] = [];

  function leaveOut(thing: Thing, detail?: string): void {
    const name = leftOut.add(thing, detail ?? nameOf({ row: row.number, column }));
    notes.push(leftOut.sentenceFor(name));
  }

  /** A comment keeps its row, even if that is empty. */
  function addRowsUpTo(last: number, current?: GridRow): void {
    for (let next = comments[commented]; next && next[0] <= last; next = comments[++commented]) {
      const target = current?.number === next[0] ? current : { number: next[0], cells: [] };
      for (const [at, comment] of next[1]) addNote(grid.cellFor(target, at), comment);
      if (target !== current) grid.add(target);
    }
    if (current) grid.add(current);
  }

  function openCell({ r: reference, t: type, s: style, vm }: Attributes): void {
    column = reference ? columnOf(reference) : Math.min(column + 1, MAX_COLUMNS - 1);
    [cell, notes] = [{ type, style: Number(style ?? 0) }, []];
    // Its value is a picture or a record, and its text only an error.
    if (vm) leaveOut('partObject');
  }

  function closeCell(written: WrittenCell): void {
    const shown = cellOf(written, book, leaveOut);
    for (const note of notes) addNote(shown, note);
    if (shown.text || notes.length) row.cells.push({ ...shown, column });
    cell = undefined;
  }

  const reader: Reader = {
    open(name, attributes) {
      text = '';
      if (name === 'c') openCell(attributes);
      else if (cell) rich.open(name, attributes);
      else if (name !== 'row') noteInLayout(layout, name, attributes);
      else {
        row = {
          number: Number(attributes.r ?? row.number + 1),
          cells: [],
          isHidden: isHidden(attributes),
        };
        column = -1;
      }
    },
    text(more) {
      text += more;
      rich.text(more);
    },
    close(name) {
      if (name === 'row') addRowsUpTo(row.number, row);
      else if (name === 'sheetData') addRowsUpTo(Infinity);
      else if (!cell) MARGIN_TEXTS.has(name) && hasOwnWords(text) && leftOut.add('partMargins');
      else if (name === 'c') closeCell(cell);
      else if (name === 'v') cell.value = text;
      else if (name === 'f') cell.formula = text;
      else if (name === 'is') cell.inline = rich.take();
      else rich.close(name);
    },
  };
  return accounted(reader, OF_SHEET, (name) => {
    const thing = NAMED[name];
    if (thing) leftOut.add(thing);
    else if (cell) leaveOut('partUnknown', localOf(name));
    else leftOut.unknown(name);
  });
}
