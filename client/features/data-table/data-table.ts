import Papa from 'papaparse';
import type { VNode } from 'preact';
import { t } from '../../languages/translate-features.ts';
import { html } from '../../ui/html.ts';

const MAX_ROWS = 1000;
const MAX_CELLS = 30_000;

export function dataTable(text: string, extension: 'csv' | 'tsv', isPart: boolean): VNode {
  // Excel may name the delimiter on a first line of its own.
  const [hint = '', hinted] = /^sep=(.)\n/.exec(text) ?? [];
  const delimiter = hinted ?? (extension === 'tsv' ? '\t' : '');
  const { data } = Papa.parse<string[]>(text.slice(hint.length), {
    delimiter,
    skipEmptyLines: 'greedy',
  });
  // The last row of a part may be cut.
  const [head = [], ...rows] = isPart && data.length > 1 ? data.slice(0, -1) : data;
  let cells = 0;
  const shown = rows.slice(0, MAX_ROWS).filter((row) => {
    cells += row.length;
    return cells <= MAX_CELLS;
  });
  return html`<table class="data">
    ${shown.length < rows.length && html`<caption>${t('firstRows', { count: shown.length })}</caption>`}
    <thead><tr>${head.slice(0, MAX_CELLS).map((cell) => html`<th scope="col">${cell}</th>`)}</tr></thead>
    <tbody>${shown.map((row) => html`<tr>${row.map((cell) => html`<td>${cell}</td>`)}</tr>`)}</tbody>
  </table>`;
}
