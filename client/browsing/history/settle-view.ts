import { folderPath } from '../../../core/links.ts';
import { setQuietly, state } from '../state.ts';
import { readView, viewWithoutHabits, writeView } from '../view.ts';
import { replaceUrl, shownEntry } from './history.ts';

/**
 * Writes into the URL what the visitor's remembered choices have changed about a folder that has
 * just opened. Then whoever gets that URL sees the same, and so does the visitor after Back.
 */
export function settleView(): void {
  const { path, view, config } = state;
  if (shownEntry().hasOwnView || path !== folderPath(location.pathname)) return;
  const plain = viewWithoutHabits(location.search, config);
  const isSortInherited = plain.sort !== view.sort || plain.order !== view.order;
  const changes = {
    ...(isSortInherited && { sort: view.sort, order: view.order }),
    ...(plain.view !== view.view && { view: view.view }),
  };
  const search = Object.keys(changes).length
    ? writeView(location.search, changes)
    : location.search;
  replaceUrl(location.pathname + search + location.hash, { hasOwnView: true, isSortInherited });
  setQuietly({ view: readView(search, config) });
}
