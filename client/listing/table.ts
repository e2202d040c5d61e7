import arrow from 'lucide-static/icons/arrow-up.svg';
import upIcon from 'lucide-static/icons/corner-left-up.svg';
import type { ComponentChild, VNode } from 'preact';
import { compileFilter } from '../../core/filter.ts';
import { parentPath } from '../../core/links.ts';
import type { SortKey } from '../../core/order.ts';
import { isOpen } from '../browsing/ancestors.ts';
import { changeView } from '../browsing/folder.ts';
import { dateText, sizeFormat } from '../browsing/formats.ts';
import { currentEntry } from '../browsing/history/entry.ts';
import { remember } from '../browsing/preferences.ts';
import { state } from '../browsing/state.ts';
import type { View } from '../browsing/view.ts';
import { t } from '../languages/translate.ts';
import { html } from '../ui/html.ts';
import { icon } from '../ui/icon.ts';
import { Row, showsType } from './row.ts';
import { RowWindow, screenful, type WindowView } from './row-window.ts';
import { offered } from './slots.ts';
import './table.css';
import './table-phone.css';

export function parentLink(): ComponentChild {
  const parent = parentPath(state.path);
  if (state.config.hideParentLink || !isOpen(parent)) return null;
  return html`<a class="parent"
    href=${parent} rel="up" data-folder>${icon(upIcon, 'mirrored')}${t('parent')}</a>`;
}

/** What a click on a column gives. The largest and the newest are what people look for. */
export function sortedBy(sort: SortKey, now: Pick<View, 'sort' | 'order'>): typeof now {
  const isDescending =
    now.sort === sort ? now.order === 'asc' : sort === 'size' || sort === 'mtime';
  return { sort, order: isDescending ? 'desc' : 'asc' };
}

/** The folder in which the visitor last chose a sort. Other folders only inherit it. */
let sortedIn: string | undefined;

export const isSortedHere = (): boolean =>
  (state.view.query.has('sort') && !currentEntry().isSortInherited) || sortedIn === state.path;

function sortBy(sort: SortKey): void {
  sortedIn = state.path;
  const choice = sortedBy(sort, state.view);
  remember(choice);
  changeView(choice);
}

export function sortButton(key: SortKey): VNode {
  const order = state.view.sort === key ? state.view.order : '';
  return html`<button type="button" class="sort ${order}" onClick=${() => sortBy(key)}>
    ${t(key)}${icon(arrow)}
  </button>`;
}

function columnHeader(key: SortKey): VNode {
  const { view } = state;
  return html`<th key=${key} scope="col" class=${key} aria-label=${t(key)}
    aria-sort=${view.sort === key ? `${view.order}ending` : 'none'}>
    ${key === 'name' && offered('rowControl').map(({ forHead }) => forHead())}
    ${sortButton(key)}
  </th>`;
}

/** Columns are as wide as the formats in use need, whichever rows happen to be drawn. */
export function columnWidths(): Record<string, string> {
  const longDate = dateText(Date.UTC(2020, 8, 23, 22, 48));
  return {
    '--date-length': `${longDate.length + (longDate.match(/[\u3000-\ud7ff]/g)?.length ?? 0)}ch`,
    '--size-length': sizeFormat() === 'exact' ? '16ch' : '9ch',
  };
}

const columnKeys = (): SortKey[] =>
  showsType() ? ['name', 'type', 'size', 'mtime'] : ['name', 'size', 'mtime'];

export const tableHead = (): VNode =>
  html`<thead><tr aria-rowindex="1">${columnKeys().map(columnHeader)}</tr></thead>`;

export function Table(): VNode {
  const { rows, view } = state;
  const matcher = view.filter ? compileFilter(view.filter) : undefined;
  const parent = parentLink();
  // For fewer rows, a second pass would cost as much as it saves.
  const limit = state.isOpening && rows.length > 3 * screenful() ? screenful() : undefined;
  const above = parent ? 2 : 1;

  const row = (index: number): VNode => {
    const entry = rows.at(index);
    if (!entry) return html`<tr key=${index} class="pending" aria-hidden="true" />`;
    return html`<${Row}
      key="/${entry.name}" ...${{ entry, index, matcher }} rowIndex=${index + above + 1} />`;
  };
  const body = (indexes: number[], container: WindowView): VNode =>
    html`<tbody ...${container}>${indexes.map(row)}</tbody>`;

  return html`<table class="table" style=${columnWidths()} aria-label=${t('entries')}
    aria-rowcount=${rows.length + above}>
    ${tableHead()}
    ${
      parent &&
      html`<tbody><tr class="up" aria-rowindex="2"><td class="name"
      colspan=${columnKeys().length}>${parent}</td></tr></tbody>`
    }
    <${RowWindow} rows=${rows} limit=${limit} draw=${body} />
  </table>`;
}
