import { childAt, type Element, emptyElement, findAll, valueAt } from '../ooxml/tree.ts';
import { unwrapped, wasRemoved } from './containers.ts';
import { isShaded } from './look.ts';
import { attribute, markFor, tagged } from './markup.ts';
import { type Story, unknownIn } from './story.ts';
import { isOn } from './styles.ts';

/** Word allows 63. */
const MAX_SPAN = 1000;

interface Cell {
  html: string;
  columns: number;
  rows: number;
  isShaded?: boolean;
}

type Draw = (container: Element, story: Story) => string;

const spanOf = (value: string | undefined, least: number): number =>
  Math.min(Math.max(Number(value) || 0, least), MAX_SPAN);

const goesOn = (merge: Element | undefined): boolean =>
  Boolean(merge) && merge?.attributes.val !== 'restart';

const holding = (name: string, child: Element): Element => ({
  ...emptyElement(name),
  children: [child],
});

/** `above` has the last cell that began at each column of the grid. */
function cellsOf(row: Element, above: Map<number, Cell>, story: Story, draw: Draw): Cell[] {
  const { conversion } = story;
  let column = spanOf(valueAt(row, 'trPr', 'gridBefore'), 0);
  const cells: Cell[] = column ? [{ html: '', columns: column, rows: 1 }] : [];
  const earlier = new Map(above);
  above.clear();
  for (const element of unwrapped(row.children, conversion)) {
    const properties = childAt(element, 'tcPr');
    if (element.name === 'bookmarkStart' || wasRemoved(properties, conversion)) continue;
    const columns = spanOf(valueAt(properties, 'gridSpan'), 1);
    const marks = unknownIn(properties, conversion.file).map(markFor).join('');
    const html = draw(element.name === 'tc' ? element : holding('tc', element), story) + marks;
    const [upper, left] = [
      goesOn(childAt(properties, 'vMerge')) && earlier.get(column),
      cells.at(-1),
    ];
    if (upper) {
      // Word shows only the first cell of a merge.
      if (/>[^<\s]/.test(html)) conversion.file.leftOut.add('partHiddenText');
      upper.rows++;
      above.set(column, upper);
    } else if (left && goesOn(childAt(properties, 'hMerge'))) {
      left.columns += columns;
      left.html += html;
    } else {
      const cell = { html, columns, rows: 1, isShaded: isShaded(childAt(properties, 'shd')) };
      cells.push(cell);
      above.set(column, cell);
    }
    column += columns;
  }
  return cells;
}

export function drawTable(table: Element, outer: Story, draw: Draw): string {
  const { conversion } = outer;
  const { file } = conversion;
  const properties = childAt(table, 'tblPr');
  const tableStyles = file.styles.chainOf('table', valueAt(properties, 'tblStyle'));
  const story = { ...outer, tableStyles };
  const unknown = unknownIn(properties, file);
  // The styles of a first row or a band are not applied, which matters only for these.
  const bands = tableStyles.flatMap((style) => findAll(style, ({ name }) => name === 'tblStylePr'));
  if (
    bands.some((band) =>
      ['vanish', 'strike', 'dstrike'].some((name) => isOn(childAt(band, 'rPr', name))),
    )
  )
    unknown.push(file.leftOut.unknown('tblStylePr'));

  const above = new Map<number, Cell>();
  const rows = unwrapped(table.children, conversion).flatMap((element) => {
    const own = childAt(element, 'trPr');
    if (element.name === 'bookmarkStart' || wasRemoved(own, conversion)) return [];
    unknown.push(...unknownIn(own, file));
    const cells = cellsOf(
      element.name === 'tr' ? element : holding('tr', element),
      above,
      story,
      draw,
    );
    if (isOn(childAt(own, 'hidden')) && cells.every(({ html }) => !html)) return [];
    return { cells, tag: isOn(childAt(own, 'tblHeader')) ? 'th' : 'td' };
  });
  const span = (name: string, count: number): string =>
    attribute(name, count > 1 ? count : undefined);
  const body = rows.map(({ cells, tag }) =>
    tagged(
      'tr',
      cells
        .map((cell) =>
          tagged(
            tag +
              (cell.isShaded ? ' class="shaded"' : '') +
              span('colspan', cell.columns) +
              span('rowspan', cell.rows),
            cell.html,
          ),
        )
        .join(''),
    ),
  );
  const start = isOn(childAt(properties, 'bidiVisual')) ? 'table dir="rtl"' : 'table';
  return (
    (body.length ? tagged(start, body.join('')) : '') + [...new Set(unknown)].map(markFor).join('')
  );
}
