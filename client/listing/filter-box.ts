import search from 'lucide-static/icons/search.svg';
import type { VNode } from 'preact';
import { MAX_FILTER_LENGTH } from '../../core/filter.ts';
import { cancelFocus } from '../browsing/cursor.ts';
import { changeView } from '../browsing/folder.ts';
import { state } from '../browsing/state.ts';
import { t } from '../languages/translate.ts';
import { html } from '../ui/html.ts';
import { icon } from '../ui/icon.ts';
import { withoutStandIns } from './slots.ts';

export function focusFilter(): void {
  const input = document.querySelector<HTMLInputElement>('.filter input');
  input?.focus();
  input?.select();
}

export function setFilter(filter: string): void {
  if (filter) scrollTo(0, 0);
  changeView({ filter, ...withoutStandIns() });
}

export function FilterBox(): VNode {
  return html`<div class="filter" role="search">
    ${icon(search)}
    <input type="search" aria-label=${t('filter')} placeholder=${t('filter')}
      value=${state.view.filter}
      maxlength=${MAX_FILTER_LENGTH} autocomplete="off" autocapitalize="off" spellcheck=${false}
      onInput=${(event: Event) => setFilter((event.target as HTMLInputElement).value)}
      onFocus=${cancelFocus} />
    <kbd aria-hidden="true">/</kbd>
  </div>`;
}
