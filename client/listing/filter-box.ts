import search from 'lucide-static/icons/search.svg';
import type { VNode } from 'preact';
import { MAX_FILTER_LENGTH } from '../../core/filter.ts';
import { cancelFocus, focusRow } from '../browsing/cursor.ts';
import { changeView } from '../browsing/router.ts';
import { isOn, state } from '../browsing/state.ts';
import { t } from '../languages/translate.ts';
import { html } from '../ui/html.ts';
import { icon } from '../ui/icon.ts';
import { searchSubfolders } from './actions.ts';

export function focusFilter(): void {
  const input = document.querySelector<HTMLInputElement>('.filter input');
  input?.focus();
  input?.select();
}

const setFilter = (filter: string): void => changeView({ filter, search: '' });

function onKeyDown(event: KeyboardEvent): void {
  const { key } = event;
  if (event.isComposing) return;
  if (
    key === 'Enter' &&
    (event.shiftKey || !state.rows.length) &&
    isOn('search') &&
    state.view.filter
  ) {
    searchSubfolders();
  } else if (key === 'Enter' || key === 'ArrowDown') focusRow(0);
  else if (key === 'Escape' && state.view.filter) setFilter('');
  else if (key === 'Escape') (event.target as HTMLElement).blur();
  else return;
  event.preventDefault();
}

export function FilterBox(): VNode {
  return html`<div class="filter" role="search">
    ${icon(search)}
    <input type="search" aria-label=${t('filter')} placeholder=${t('filter')}
      value=${state.view.filter}
      maxlength=${MAX_FILTER_LENGTH} autocomplete="off" autocapitalize="off" spellcheck=${false}
      onInput=${(event: Event) => setFilter((event.target as HTMLInputElement).value)}
      onFocus=${cancelFocus} onKeyDown=${onKeyDown} />
    <kbd aria-hidden="true">/</kbd>
  </div>`;
}
