import type { VNode } from 'preact';
import { extensionOf } from '../../../core/entry.ts';
import type { ViewerProps } from '../../listing/feature.ts';
import { html } from '../../ui/html.ts';
import { dataTable } from '../../viewers/table/data-table.ts';
import { TextDocument } from '../../viewers/text/text-document.ts';
import { t } from './messages.ts';
import { parseTable } from './parse-table.ts';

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
  const caption = shown.length < rows.length && t('firstRows', { count: shown.length });
  return html`${preamble.length > 0 && html`<p class="preamble">${preamble.join('\n')}</p>`}
    ${dataTable(head.slice(0, MAX_CELLS), shown, caption)}`;
}

export default function DataTableView({ source }: ViewerProps): VNode {
  const present = (text: string, isPart: boolean): VNode =>
    tableOf(text, extensionOf(source.name), isPart);
  return html`<${TextDocument} source=${source} present=${present} />`;
}
