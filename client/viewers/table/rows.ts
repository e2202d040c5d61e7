import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { positions } from '../../../core/order.ts';
import { html } from '../../ui/html.ts';
import { contentOf } from './cell-content.ts';
import { columnHead, type HeadProps, isNumeric } from './column-head.ts';
import { t } from './messages.ts';
import type { Session } from './session.ts';
import type { Cell, Column } from './sheet.ts';

/** A longer text may be cut short, so it can take the focus, and is then shown whole. So is a note. */
const MAX_SHORT = 50;

interface Props extends HeadProps {
  session: Session;
  label: string;
  drawn: [first: number, end: number];
  firstColumn: number;
}

function drawCell(cell: Cell, column: Column | undefined, { choices, onCell }: Props): VNode {
  const { text, note, isRepeated } = cell;
  const hasMore = note || text.length > MAX_SHORT || text.includes('\n');
  return html`<td class=${column && isNumeric(column, choices) ? 'number' : undefined} title=${note}
    data-hidden=${column?.isHidden || undefined} data-repeated=${isRepeated} data-noted=${note && !isRepeated ? true : undefined}
    tabindex=${hasMore ? 0 : undefined} onFocus=${hasMore ? () => onCell(cell) : undefined}>${contentOf(cell)}</td>`;
}

export function Rows(props: Props): VNode {
  const { session, label, drawn, firstColumn } = props;
  const table = useRef<HTMLElement>(null);
  const row = (index: number): VNode => {
    const { cells, isHidden } = session.rowAt(index, firstColumn) ?? {};
    return html`<tr key=${index} aria-rowindex=${index + 2} aria-hidden=${cells ? undefined : true}
      data-hidden=${isHidden || undefined} title=${isHidden ? t('hiddenInFile') : undefined}>
      ${cells?.map((cell, at) => drawCell(cell, session.columns[at], props))}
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
  return html`<table class="data" ref=${table} aria-label=${label} aria-colcount=${shape?.columnCount}
    aria-rowcount=${arranged || shape?.isCounted ? count + 1 : -1}>
    <thead><tr aria-rowindex="1">${session.columns.map((column, at) => columnHead(column, firstColumn + at, props))}</tr></thead>
    <tbody>${rows}</tbody>
  </table>`;
}
