import search from 'lucide-static/icons/search.svg';
import type { VNode } from 'preact';
import { isOn, state } from '../browsing/state.ts';
import { t } from '../languages/translate.ts';
import { searchSubfolders } from '../listing/actions.ts';
import { lazy } from '../listing/lazy.ts';
import { Message } from '../listing/message.ts';
import { Table } from '../listing/table.ts';
import { Totals } from '../listing/totals.ts';
import { button } from '../ui/button.ts';
import { html } from '../ui/html.ts';
import { Breadcrumbs } from './breadcrumbs.ts';
import { Toolbar } from './toolbar.ts';

/** Above this many entries the page advises the sidecar. */
const MANY_ENTRIES = 250_000;

const Grid = lazy(async () => (await import('../features/grid/grid.ts')).Grid);
const Notes = lazy(async () => (await import('../features/notes/notes.ts')).Notes);
const Preview = lazy(async () => (await import('../features/preview/preview.ts')).Preview);
const Search = lazy(async () => (await import('../features/search/search.ts')).Search);
const SelectionBar = lazy(
  async () => (await import('../features/select/selection-bar.ts')).SelectionBar,
);
const DIALOGS = {
  menu: lazy(async () => (await import('../features/menu/menu.ts')).Menu),
  help: lazy(async () => (await import('../features/menu/help.ts')).Help),
  details: lazy(async () => (await import('../features/details/details.ts')).Details),
  download: lazy(async () => (await import('../features/download/download.ts')).Download),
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
