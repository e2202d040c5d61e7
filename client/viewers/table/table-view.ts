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
import { toggle } from '../toggle.ts';
import { useFindKey } from '../use-find-key.ts';
import { useSettled } from '../use-settled.ts';
import { withNote } from './cell-content.ts';
import { t } from './messages.ts';
import { Rows } from './rows.ts';
import type { Session } from './session.ts';
import type { Cell } from './sheet.ts';
import {
  columnPages,
  costOf,
  extentOf,
  noticesOf,
  offerToCover,
  problemsOf,
} from './table-status.ts';
import { choicesInUrl } from './table-url.ts';
import { useChoices } from './use-choices.ts';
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
  controls?: ComponentChild;
}

/** The browser would glide there, and the rows on the way would be fetched. */
function jumpToEnds(event: KeyboardEvent): void {
  if (event.key !== 'Home' && event.key !== 'End') return;
  const box = event.currentTarget as HTMLElement;
  box.scrollTo({ top: event.key === 'End' ? box.scrollHeight : 0 });
  event.preventDefault();
}

export function TableView({ source, session, readError, tabs, controls }: Props): VNode {
  const scroller = useRef<HTMLElement>(null);
  const field = useRef<HTMLInputElement>(null);
  const initial = useMemo(choicesInUrl, []);
  const [typed, setTyped] = useState(initial.filter);
  const filter = useSettled(typed);
  const [firstColumn, setFirstColumn] = useState(0);
  const [whole, setWhole] = useState<Cell>();
  const { choices, sortBy, readAs, setHeader } = useChoices(session, initial, filter);

  const { drawn, seen, style, onScroll } = useRowsWindow(session, scroller);
  useLayoutEffect(() => {
    if (!document.activeElement?.matches('[role=tab]')) scroller.current?.focus();
  }, []);
  useLayoutEffect(() => setWhole(undefined), [session.version]);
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
  const lines = (shape?.preamble ?? []).map((cells, at) => [at ? '\n' : '', cells.map(withNote)]);
  const hasHeader = choices.hasHeader ?? shape?.hasHeader;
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
    ${lines.length > 0 && html`<p class="preamble" tabindex="0">${lines}</p>`}
    <div class="scroller data-scroller" dir="ltr" tabindex="0" ref=${scroller} aria-busy=${isArranging} onScroll=${onScroll}
      onKeyDown=${jumpToEnds}>
      <div style=${style}>
        <${Rows} key=${firstColumn} ...${{ session, drawn, firstColumn, choices, sortBy, readAs }}
          label=${readableName(source.name)} onCell=${setWhole} />
      </div>
    </div>
    ${whole && html`<p class="whole-cell" dir="auto" tabindex="0">${withNote(whole)}</p>`}
    <div class="part">
      <span>${extentOf(session, seen)}</span>
      <span role="status">${noticesOf(session, choices)}</span>
      ${offerToCover(session)}
      ${problemsOf(session, readError)}
      ${costOf(session)}
      ${(isLoading || isArranging) && html`<progress aria-label=${source.name} ...${amount} />`}
      ${isLoading && button(t('cancel'), session.stop)}
      <div class="choices">
        ${shape?.hasHeader !== undefined && toggle(t('firstRowIsHeader'), Boolean(hasHeader), setHeader)}${controls}
      </div>
    </div>
  </div>`;
}
