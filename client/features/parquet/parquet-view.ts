import left from 'lucide-static/icons/chevron-left.svg';
import right from 'lucide-static/icons/chevron-right.svg';
import type { VNode } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import { changeView } from '../../browsing/folder.ts';
import { sizeText } from '../../browsing/formats.ts';
import { state } from '../../browsing/state.ts';
import type { ViewerProps } from '../../listing/feature.ts';
import { Fault } from '../../source/bytes/fault.ts';
import { button } from '../../ui/button.ts';
import { html } from '../../ui/html.ts';
import { iconButton } from '../../ui/icon.ts';
import { useAsync } from '../../ui/use-async.ts';
import { useLifetime } from '../../ui/use-lifetime.ts';
import { CannotShow } from '../../viewers/cannot-show.ts';
import { dataTable } from '../../viewers/table/data-table.ts';
import { PAGE_ROWS, type Page } from './calls.ts';
import { t } from './messages.ts';
import { pageReader } from './page-reader.ts';
import './parquet.lazy.css';

/** A page of rows that costs more is fetched only when the visitor says so. */
const ASK_ABOVE = 32 * 2 ** 20;

/** The URL's `row` counts from 1, as the page does. */
function startInUrl(): number {
  const row = Number(state.view.query.get('row'));
  return Number.isSafeInteger(row) && row > 0 ? row - 1 - ((row - 1) % PAGE_ROWS) : 0;
}

const setStart = (start: number): void => changeView({ row: start ? `${start + 1}` : '' });

export default function ParquetView({ source }: ViewerProps): VNode {
  const lifetime = useLifetime([source]);
  const read = useMemo(() => pageReader(source.pinned?.() ?? source, lifetime), [source]);
  const [allowed, allow] = useState(ASK_ABOVE);
  // The head stays while the next rows come.
  const known = useRef<Page>();
  const wanted = startInUrl();
  const { value: page, error } = useAsync(() => read(wanted, allowed), [read, wanted, allowed]);
  known.current = page ?? known.current;

  if (error) return html`<${CannotShow} source=${source} error=${error} />`;
  if (!known.current) return html`<progress aria-label=${source.name} />`;
  const { columns, count } = known.current;
  const { rows, fault, cost = 0, start = wanted } = page ?? {};

  const turn = (shapes: string, label: string, to: number): VNode => {
    const isThere = to >= 0 && to < count;
    return iconButton(shapes, label, () => isThere && setStart(to), {
      'aria-disabled': !isThere,
      class: 'icon-button mirrored',
    });
  };
  // The schema stands in the table's head, and so shows even where the rows cannot.
  const head = columns.map(({ name, type }) => html`${name}<small title=${type}>${type}</small>`);
  return html`<div class="document parquet">
    <div class="scroller" dir="ltr" tabindex="0">
      ${dataTable(head, rows ?? [])}
      ${fault && html`<${CannotShow} source=${source} error=${new Fault(fault.kind, fault.detail)} />`}
      ${
        cost > allowed &&
        html`<div class="message">
          <p role="status">${t('needsBytes', { size: sizeText(cost) })}</p>
          ${button(t('loadRows'), () => allow(cost), undefined, 'primary')}
        </div>`
      }
      ${!page && html`<div class="message"><progress aria-label=${source.name} /></div>`}
    </div>
    <div class="part">
      <span role="status">${t('rowsOf', { from: fault ? 0 : Math.min(start + 1, count), to: fault ? 0 : Math.min(start + PAGE_ROWS, count), count })}</span>
      <div class="choices">
        ${turn(left, t('previousRows'), start - PAGE_ROWS)}${turn(right, t('nextRows'), start + PAGE_ROWS)}
      </div>
    </div>
  </div>`;
}
