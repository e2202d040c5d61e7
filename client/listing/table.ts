import arrow from 'lucide-static/icons/arrow-up.svg';
import type { ComponentChild, VNode } from 'preact';
import type { SortKey } from '../../core/order.ts';
import { dateText, sizeFormat } from '../browsing/formats.ts';
import type { Pane } from '../browsing/pane.ts';
import { state } from '../browsing/state.ts';
import { t } from '../languages/translate.ts';
import { html } from '../ui/html.ts';
import { icon } from '../ui/icon.ts';
import { drawRow, explainDate, type RowLook, showsType } from './row.ts';
import { RowWindow, type WindowView } from './row-window.ts';
import { offered } from './slots.ts';
import './table.css';
import './table-phone.css';

export function sortButton(pane: Pane, key: SortKey): VNode {
  const { sort, order } = pane.state.view;
  return html`<button type="button" class="sort ${sort === key ? order : ''}" onClick=${() => pane.sortBy(key)}>
    ${t(key)}${icon(arrow)}
  </button>`;
}

function columnHeader(pane: Pane, key: SortKey): VNode {
  const { sort, order } = pane.state.view;
  return html`<th key=${key} scope="col" class=${key} aria-label=${t(key)}
    aria-sort=${sort === key ? (`${order}ending` as const) : 'none'}>
    ${key === 'name' && offered('selecting').map(({ forHead }) => forHead(pane))}
    ${sortButton(pane, key)}
  </th>`;
}

/** Columns are as wide as the formats in use need, whichever rows happen to be drawn. */
function columnWidths(): Record<string, string> {
  const longDate = dateText(Date.UTC(2020, 8, 23, 22, 48));
  return {
    '--date-length': `${longDate.length + (longDate.match(/[\u3000-\ud7ff]/g)?.length ?? 0)}ch`,
    '--size-length': sizeFormat() === 'exact' ? '16ch' : '9ch',
  };
}

interface Props extends RowLook {
  /** The link in a row above the others. */
  parent?: ComponentChild;
  /** Of rows that are not windowed, draws only so many. */
  limit?: number;
}

/** Another folder gets a new body, since removing the old rows one by one takes longer. */
export function Table({ parent, limit, ...look }: Props): VNode {
  const { pane } = look;
  const { rows, selected } = pane.state;
  const keys: SortKey[] = showsType(pane)
    ? ['name', 'type', 'size', 'mtime']
    : ['name', 'size', 'mtime'];
  const above = parent ? 2 : 1;

  const row = (index: number): VNode => {
    const entry = rows.at(index);
    if (!entry) return html`<tr key=${index} class="pending" aria-hidden="true" />`;
    return drawRow(look, entry, index, index + above + 1);
  };
  const body = (indexes: number[], container: WindowView): VNode =>
    html`<tbody ...${container} onPointerOver=${explainDate}>${indexes.map(row)}</tbody>`;

  return html`<table class="table ${selected ? 'selecting' : ''}" style=${columnWidths()}
    aria-label=${t('entries')} aria-rowcount=${rows.length + above}>
    <thead><tr aria-rowindex="1">${keys.map((key) => columnHeader(pane, key))}</tr></thead>
    ${
      parent &&
      html`<tbody><tr class="up" aria-rowindex="2"><td class="name"
      colspan=${keys.length}>${parent}</td></tr></tbody>`
    }
    <${RowWindow} key=${state.visit} pane=${pane} limit=${limit} draw=${body} />
  </table>`;
}
