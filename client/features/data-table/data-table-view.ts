import type { VNode } from 'preact';
import { extensionOf } from '../../../core/entry.ts';
import type { ViewerProps } from '../../listing/feature.ts';
import { TextDocument } from '../../listing/viewing/text-document.ts';
import { html } from '../../ui/html.ts';
import { t } from './messages.ts';
import { parseTable } from './parse-table.ts';
import './data-table.lazy.css';

const MAX_ROWS = 1000;
const MAX_CELLS = 30_000;

function tableOf(text: string, extension: string, isPart: boolean): VNode {
  const { preamble, head, rows } = parseTable(text, extension === 'tsv');
  // The last row of a part may be cut.
  if (isPart) rows.pop();
  let cells = 0;
  const shown = rows.slice(0, MAX_ROWS).filter((row) => {
    cells += row.length;
    return cells <= MAX_CELLS;
  });
  return html`${preamble.length > 0 && html`<p class="preamble">${preamble.join('\n')}</p>`}
  <table class="data">
    ${shown.length < rows.length && html`<caption>${t('firstRows', { count: shown.length })}</caption>`}
    <thead><tr>${head.slice(0, MAX_CELLS).map((cell) => html`<th scope="col">${cell}</th>`)}</tr></thead>
    <tbody>${shown.map((row) => html`<tr>${row.map((cell) => html`<td>${cell}</td>`)}</tr>`)}</tbody>
  </table>`;
}

export function DataTableView({ source }: ViewerProps): VNode {
  const present = (text: string, isPart: boolean): VNode =>
    tableOf(text, extensionOf(source.name), isPart);
  return html`<${TextDocument} source=${source} present=${present} />`;
}
