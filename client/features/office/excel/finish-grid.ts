// What changes cells that have been read already: merges, links, and things that float over them.
import type { LeftOut } from '../ooxml/left-out.ts';
import type { Attachments } from './attachments.ts';
import { addNote, cellIn, type Grid, type GridCell, type GridRow } from './grid.ts';
import { cornersOf, nameOf, type Place } from './references.ts';
import type { Layout } from './sheet-reader.ts';

const cellsBetween = (row: GridRow, first: Place, last: Place): GridCell[] =>
  row.cells.filter(({ column }) => column >= first.column && column <= last.column);

/** Each row of a merged cell gets its text, so that a sort or a filter takes no row from its group. */
function merge(grid: Grid, [first, last]: [Place, Place], note: string): void {
  let anchor: GridCell | undefined;
  const beside =
    first.column === last.column
      ? []
      : grid.shownColumns.filter((column) => column > first.column && column <= last.column);
  for (const row of grid.between(first, last)) {
    if (row.number === first.row) anchor = cellIn(row, first.column);
    // The spreadsheet hides what these cells held before the merge.
    for (const cell of cellsBetween(row, first, last))
      if (cell !== anchor)
        Object.assign(cell, { text: '', number: undefined, marks: { note: cell.marks?.note } });
    if (!anchor?.text) continue;
    grid.spend(beside.length);
    for (const cell of beside.map((column) => grid.cellFor(row, column)))
      if (!cell.marks?.note) cell.marks = { note, isRepeated: true };
    if (row.number === first.row) continue;
    const copy = grid.cellFor(row, first.column);
    const own = copy.marks?.note;
    Object.assign(copy, anchor, {
      marks: { runs: anchor.marks?.runs, note: own ?? note, isRepeated: !own },
    });
  }
}

export function finishGrid(
  grid: Grid,
  layout: Layout,
  { links, floating }: Attachments,
  leftOut: LeftOut,
): void {
  for (const corners of layout.merges.map(cornersOf))
    if (corners)
      merge(grid, corners, leftOut.words.mergedWith.replace('{name}', nameOf(corners[0])));

  const targets = new Map(links.map(({ id, target }) => [id, target]));
  for (const { ref = '', 'r:id': id, location } of layout.hyperlinks) {
    const [corners, target] = [cornersOf(ref), id && targets.get(id)];
    if (!corners || !target) continue;
    const url = target + (location ? `#${location}` : '');
    for (const row of grid.between(...corners))
      for (const cell of cellsBetween(row, ...corners))
        if (!cell.marks?.isRepeated && cell.text !== url.replace(/^mailto:/, ''))
          addNote(cell, url);
  }

  // No row or column is added for these. The notice has their cells.
  for (const { thing, place } of floating) {
    const note = leftOut.sentenceFor(leftOut.add(thing, place && nameOf(place)));
    if (!place || !grid.shownColumns.includes(place.column)) continue;
    for (const row of grid.between(place, place)) addNote(grid.cellFor(row, place.column), note);
  }
}
