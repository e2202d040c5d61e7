// A folder's URL says what the visitor's remembered choices have changed about it. Then whoever
// gets that URL sees the same, and so does the visitor after Back.
import { folderPath } from '../../../core/links.ts';
import type { Listing } from '../../source/listings/listing.ts';
import type { Config } from '../config/config.ts';
import { configOfVisit } from '../folder.ts';
import { setQuietly, state } from '../state.ts';
import { readView, viewWithHabits, viewWithoutHabits, writeView } from '../view.ts';
import { type HistoryEntry, replaceUrl, shownEntry } from './entry.ts';
import { pushEntry } from './history.ts';

function settled(search: string, config: Config): [search: string, facts: HistoryEntry] {
  const [own, plain] = [viewWithHabits(search, config), viewWithoutHabits(search, config)];
  const isSortInherited = plain.sort !== own.sort || plain.order !== own.order;
  const changes = {
    ...(isSortInherited && { sort: own.sort, order: own.order }),
    ...(plain.view !== own.view && { view: own.view }),
  };
  const isChanged = Object.keys(changes).length > 0;
  return [isChanged ? writeView(search, changes) : search, { hasOwnView: true, isSortInherited }];
}

/** Adds the entry of a folder that is about to open, perhaps with a layer over it. */
export function pushSettled(url: string, listing: Listing, hasLayer = false): void {
  const { pathname, search, hash } = new URL(url, location.origin);
  const [query, facts] = settled(search, configOfVisit(folderPath(pathname), listing));
  pushEntry(pathname + query + hash, { ...facts, depth: Number(hasLayer) });
}

/** For the folder on show, where the browser has made its entry. */
export function settleView(): void {
  const { path, config } = state;
  if (shownEntry().hasOwnView || path !== folderPath(location.pathname)) return;
  const [query, facts] = settled(location.search, config);
  replaceUrl(location.pathname + query + location.hash, facts);
  setQuietly({ view: readView(query, config) });
}
