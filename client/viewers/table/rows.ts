import arrow from 'lucide-static/icons/arrow-up.svg';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { positions } from '../../../core/order.ts';
import { html } from '../../ui/html.ts';
import { icon } from '../../ui/icon.ts';
import type { Session } from './session.ts';
import type { Choices, Column } from './sheet.ts';

/** A longer text may be cut short, so it can take the focus, and is then shown whole. */
const MAX_SHORT = 50;

interface Props {
  session: Session;
  label: string;
  drawn: [first: number, end: number];
  firstColumn: number;
  sort: Choices['sort'];
  sortBy(column: number): void;
  onCell(text: string | undefined): void;
}

function header({ name, type, isNumeric }: Column, index: number, { sort, sortBy }: Props): VNode {
  const order = sort?.column !== index ? '' : sort.isDescending ? 'desc' : 'asc';
  return html`<th key=${index} scope="col" class=${isNumeric ? 'number' : ''} aria-colindex=${index + 1}
    aria-sort=${order ? `${order}ending` : 'none'}>
    <button type="button" class="sort ${order}" aria-label=${name ? undefined : String(index + 1)} onClick=${() => sortBy(index)}>
      <span>${name}</span>${icon(arrow)}
    </button>
    ${type && html`<small title=${type}>${type}</small>`}
  </th>`;
}

function cell(text: string, column: Column | undefined): VNode {
  const isLong = text.length > MAX_SHORT || text.includes('\n');
  return html`<td class=${column?.isNumeric ? 'number' : undefined} tabindex=${isLong ? 0 : undefined}>${text}</td>`;
}

export function Rows(props: Props): VNode {
  const { session, label, drawn, firstColumn, onCell } = props;
  const table = useRef<HTMLElement>(null);
  const row = (index: number): VNode => {
    const cells = session.rowAt(index, firstColumn);
    return html`<tr key=${index} aria-rowindex=${index + 2} aria-hidden=${cells ? undefined : true}>
      ${cells?.map((text, at) => cell(text, session.columns[at]))}
    </tr>`;
  };
  const rows = positions(drawn[1] - drawn[0]).map((step) => row(drawn[0] + step));
  // The header comes with a block, so even an empty table asks for one.
  if (!rows.length) session.rowAt(0, firstColumn);

  // A column keeps the greatest width that it has had, so that scrolling moves nothing.
  useLayoutEffect(() => {
    const heads = [...(table.current?.querySelectorAll('th') ?? [])];
    const widths = heads.map((head) => `${head.getBoundingClientRect().width}px`);
    for (const [at, { style }] of heads.entries()) style.minWidth = widths[at] as string;
  });

  const { count, shape, arranged } = session;
  const onFocusIn = ({ target }: Event): void =>
    onCell(target instanceof HTMLTableCellElement ? target.textContent : undefined);
  return html`<table class="data" ref=${table} aria-label=${label} aria-colcount=${shape?.columnCount}
    aria-rowcount=${arranged || shape?.isCounted ? count + 1 : -1} onFocusIn=${onFocusIn}>
    <thead><tr aria-rowindex="1">${session.columns.map((column, at) => header(column, firstColumn + at, props))}</tr></thead>
    <tbody>${rows}</tbody>
  </table>`;
}
