import search from 'lucide-static/icons/search.svg';
import type { VNode } from 'preact';
import { t } from '../languages/translate.ts';
import { searchSubfolders } from '../listing/actions.ts';
import { Message } from '../listing/message.ts';
import { Table } from '../listing/table.ts';
import { Totals } from '../listing/totals.ts';
import { Breadcrumbs } from '../navigation/breadcrumbs.ts';
import { isOn, state } from '../state/store.ts';
import { button } from '../ui/button.ts';
import { html } from '../ui/html.ts';
import { lazy } from '../ui/lazy.ts';
import { Toolbar } from './toolbar.ts';

/** Above this many entries the page advises the sidecar. */
const MANY_ENTRIES = 250_000;

const Grid = lazy(async () => (await import('../grid/grid.ts')).Grid);
const Notes = lazy(async () => (await import('../notes/notes.ts')).Notes);
const Preview = lazy(async () => (await import('../preview/preview.ts')).Preview);
const Search = lazy(async () => (await import('../search/search.ts')).Search);
const SelectionBar = lazy(async () => (await import('../select/selection-bar.ts')).SelectionBar);
const DIALOGS = {
  menu: lazy(async () => (await import('../menu/menu.ts')).Menu),
  help: lazy(async () => (await import('../menu/help.ts')).Help),
  details: lazy(async () => (await import('../details/details.ts')).Details),
  download: lazy(async () => (await import('../download/download.ts')).Download),
};

function ListingCard(): VNode {
  const { view, selected, listing } = state;
  const isHuge = Array.isArray(listing) && listing.length > MANY_ENTRIES;
  return html`
    ${isHuge && html`<p class="banner" role="note">${t('manyEntries')}</p>`}
    <div class="card listing ${selected ? 'selecting' : ''}">
      <${view.view === 'grid' ? Grid : Table} />
      <${Message} />
    </div>`;
}

export function App(): VNode {
  const { config, view, rows, dialog } = state;
  const isSearching = view.search && isOn('search');
  const offersSearch = view.filter && !isSearching && isOn('search');
  const mayHaveNotes =
    config.header || config.footer || rows.companions.some(({ name }) => !/^sha/i.test(name));
  const hasNotes = mayHaveNotes && isOn('notes') && !isSearching;

  return html`
    <${Toolbar} />
    <main tabindex="-1" aria-busy=${state.busy}>
      <div class="location">
        <${Breadcrumbs} />
        <${Totals} />
        ${offersSearch && button(t('searchSubfolders'), searchSubfolders, search)}
      </div>
      ${hasNotes && html`<${Notes} place="above" />`}
      ${isSearching ? html`<${Search} key=${state.path + view.search} />` : html`<${ListingCard} />`}
      ${hasNotes && html`<${Notes} place="below" />`}
      ${state.selected && !isSearching && html`<${SelectionBar} />`}
      <p class="notice" role="status">${state.notice}</p>
    </main>
    ${config.showCredits && html`<footer>${t('credits')}</footer>`}
    ${view.preview && isOn('preview') && html`<${Preview} />`}
    ${dialog && html`<${DIALOGS[dialog]} />`}`;
}
