import search from 'lucide-static/icons/search.svg';
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { MAX_FILTER_LENGTH } from '../../../core/filter.ts';
import { state } from '../../browsing/state.ts';
import type { Member } from '../../source/archives/member.ts';
import type { Rows } from '../../source/listings/rows.ts';
import { rowsOf } from '../../source/listings/whole-rows.ts';
import { html } from '../../ui/html.ts';
import { icon } from '../../ui/icon.ts';
import type { Choices } from './member-table.ts';
import { t } from './messages.ts';

/** A folder's members, arranged as the listing would be. Nothing in an archive is hidden. */
export function useRows(members: Member[], choices: Choices): Rows {
  // A tar's list grows in place.
  const arrange = useMemo(() => rowsOf([...members]), [members, members.length]);
  const { foldersFirst, caseSensitive, naturalSort } = state.config;
  return useMemo(
    () => arrange({ ...choices, foldersFirst, caseSensitive, naturalSort, hide: [] }),
    [arrange, choices],
  );
}

export function filterBox(
  filter: string,
  setFilter: (filter: string) => void,
  searchBelow: () => void,
): VNode {
  const onKeyDown = (event: KeyboardEvent): void => {
    const input = event.target as HTMLInputElement;
    const rows = input.closest('.archive')?.querySelector('.members');
    if (event.key === 'Enter' && (event.shiftKey || !rows)) searchBelow();
    else if (event.key === 'ArrowDown' || event.key === 'Enter')
      rows?.dispatchEvent(new CustomEvent('focusrow', { detail: 0 }));
    else if (event.key === 'Escape' && filter) setFilter('');
    else return;
    event.preventDefault();
  };
  return html`<div class="filter">
    ${icon(search)}
    <input type="search" aria-label=${t('filter')} placeholder=${t('filter')} value=${filter}
      maxlength=${MAX_FILTER_LENGTH} autocomplete="off" autocapitalize="off" spellcheck=${false}
      onKeyDown=${onKeyDown} onInput=${(event: Event) => setFilter((event.target as HTMLInputElement).value)} />
  </div>`;
}
