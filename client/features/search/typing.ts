// Where an index covers the open folder, typing into the filter searches the subfolders too.
import { isFolder } from '../../../core/entry.ts';
import { literalsOf } from '../../../core/search.ts';
import { changeView } from '../../browsing/folder.ts';
import { state } from '../../browsing/state.ts';
import { expectsIndex, terrainBelow } from '../../browsing/terrain.ts';
import { activeStandIn, isOn } from '../../listing/slots.ts';
import { backend } from '../../source/backend/backend.ts';
import { prepareTyped } from './searches.ts';

/** The visit in which the visitor has closed the results. It lasts until the filter is empty. */
let declinedIn: object | undefined;

export function keepToFolder(): void {
  declinedIn = state.visit;
}

/** One who has just typed a name that is not here is looking for it. Other filters cost no request unless an index is expected. */
function isSearching(): boolean {
  const { view, rows, listing, config } = state;
  const isFree = !activeStandIn() && !state.selected && !state.dialog && declinedIn !== state.visit;
  const isMeant = !rows.length || (view.view === 'list' && expectsIndex());
  const hasSubfolders = !listing.paging && listing.entries.some(isFolder);
  return (
    isOn('search') &&
    config.searchIndex !== false &&
    view.filter.trim() !== '' &&
    isFree &&
    isMeant &&
    hasSubfolders
  );
}

async function searchIfIndexed(field: EventTarget | null): Promise<void> {
  const { view } = state;
  if (!isSearching() || !(await backend.hasIndex(terrainBelow(), literalsOf(view.filter)))) return;
  // The visitor may have typed on, or gone to a row.
  if (state.view !== view || document.activeElement !== field || !isSearching()) return;
  prepareTyped(view.filter);
  await changeView({ search: view.filter });
}

export function watchTyping(): void {
  const isFilter = ({ target }: Event): boolean =>
    (target as Element).matches('.toolbar .filter input');
  // Before the filter has changed.
  addEventListener('beforeinput', () => {
    if (!state.view.filter) declinedIn = undefined;
  });
  addEventListener('input', (event) => {
    // Without an index, the filter and its button work as ever.
    if (isFilter(event)) searchIfIndexed(event.target).catch(console.warn);
  });
}
