// The one table of CSV, Parquet and spreadsheets.
import magnifier from 'lucide-static/icons/search.svg';
import type { ComponentChild, VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { MAX_FILTER_LENGTH } from '../../../core/filter.ts';
import { readableName } from '../../../core/name-bytes.ts';
import type { ByteSource } from '../../source/bytes/byte-source.ts';
import { button } from '../../ui/button.ts';
import { html } from '../../ui/html.ts';
import { icon } from '../../ui/icon.ts';
import { useFindKey } from '../use-find-key.ts';
import { useSettled } from '../use-settled.ts';
import { t } from './messages.ts';
import { Rows } from './rows.ts';
import type { Session } from './session.ts';
import type { Choices } from './sheet.ts';
import { columnPages, costOf, coverageOf, extentOf, problemsOf } from './table-status.ts';
import { choicesInUrl, noteChoices } from './table-url.ts';
import { useRowsWindow } from './use-rows-window.ts';
import './data-table.lazy.css';

interface Props {
  source: ByteSource;
  /** Its sheet must be open. */
  session: Session;
  /** Why the file stopped coming. */
  readError?: unknown;
  /** The viewer's own controls, above the rows and below. */
  tabs?: ComponentChild;
  choices?: ComponentChild;
}

/** Upwards, downwards, and back to the order of the file. */
function nextSort(sort: Choices['sort'], column: number): Choices['sort'] {
  if (sort?.column !== column) return { column, isDescending: false };
  return sort.isDescending ? undefined : { column, isDescending: true };
}

/** The browser would glide there, and the rows on the way would be fetched. */
function jumpToEnds(event: KeyboardEvent): void {
  if (event.key !== 'Home' && event.key !== 'End') return;
  const box = event.currentTarget as HTMLElement;
  box.scrollTo({ top: event.key === 'End' ? box.scrollHeight : 0 });
  event.preventDefault();
}

export function TableView({ source, session, readError, tabs, choices }: Props): VNode {
  const scroller = useRef<HTMLElement>(null);
  const field = useRef<HTMLInputElement>(null);
  const initial = useMemo(choicesInUrl, []);
  const [sort, setSort] = useState(initial.sort);
  const [typed, setTyped] = useState(initial.filter);
  const filter = useSettled(typed);
  const [firstColumn, setFirstColumn] = useState(0);
  const [whole, setWhole] = useState<string>();

  useLayoutEffect(() => {
    noteChoices({ sort, filter });
    void session.arrange({ sort, filter });
  }, [sort, filter]);
  const { drawn, seen, style, onScroll } = useRowsWindow(session, scroller);
  useLayoutEffect(() => {
    if (!document.activeElement?.matches('[role=tab]')) scroller.current?.focus();
  }, []);
  useFindKey(() => field.current?.focus());

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key === 'Escape' && typed) setTyped('');
    else if (event.key === 'ArrowDown') scroller.current?.focus();
    else return;
    event.preventDefault();
  }

  const { shape, arranged, isLoading, isArranging } = session;
  const { done = session.fetched, total = source.size } = source.progress?.() ?? {};
  const amount = isLoading && total ? { value: done, max: total } : {};
  return html`<div class="document">
    <div class="document-head">
      <div class="filter">
        ${icon(magnifier)}
        <input type="search" ref=${field} aria-label=${t('filterRows')} placeholder=${t('filterRows')} value=${typed}
          maxlength=${MAX_FILTER_LENGTH} autocomplete="off" autocapitalize="off" spellcheck=${false}
          onKeyDown=${onKeyDown} onInput=${() => setTyped(field.current?.value ?? '')} />
      </div>
      <span class="count" role="status">${filter && arranged && t('matches', { count: arranged.count, all: arranged.covered })}</span>
      <div class="choices">${columnPages(shape?.columnCount ?? 0, firstColumn, setFirstColumn)}</div>
      ${tabs}
    </div>
    ${Boolean(shape?.preamble?.length) && html`<p class="preamble" tabindex="0">${shape?.preamble?.join('\n')}</p>`}
    <div class="scroller data-scroller" dir="ltr" tabindex="0" ref=${scroller} aria-busy=${isArranging} onScroll=${onScroll}
      onKeyDown=${jumpToEnds}>
      <div style=${style}>
        <${Rows} key=${firstColumn} ...${{ session, drawn, firstColumn, sort }} label=${readableName(source.name)}
          sortBy=${(column: number) => setSort(nextSort(sort, column))} onCell=${setWhole} />
      </div>
    </div>
    ${whole && html`<p class="whole-cell" dir="auto" tabindex="0">${whole}</p>`}
    <div class="part">
      <span>${extentOf(session, seen)}</span>
      <span role="status">${coverageOf(session)}</span>
      ${problemsOf(session, readError)}
      ${costOf(session)}
      ${(isLoading || isArranging) && html`<progress aria-label=${source.name} ...${amount} />`}
      ${isLoading && button(t('cancel'), session.stop)}
      <div class="choices">${choices}</div>
    </div>
  </div>`;
}
