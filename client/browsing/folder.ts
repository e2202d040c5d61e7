// The page's own folder flow.

import type { Listing } from '../source/listings/listing.ts';
import { arrangePaged } from './arrange-paged.ts';
import { arrangementOf, sampleOf } from './arrangement.ts';
import { type Config, configFor, withSuitedView } from './config/config.ts';
import { createFolderFlow } from './create-folder-flow.ts';
import { replaceUrl } from './history/entry.ts';
import { notifyFailure } from './notify.ts';
import { setQuietly, state, store, update } from './state.ts';
import { type Changes, readView, writeView } from './view.ts';

/** So long after a frame, other threads still paint it. */
const PAINT_MILLISECONDS = 30;

export const afterPaint = (task: () => unknown): unknown =>
  requestAnimationFrame(() => setTimeout(task, PAINT_MILLISECONDS));

/** It stays the same while the folder is open, so that no refresh or filter changes the layout. */
export function configOfVisit(path: string, listing: Listing): Config {
  const config = configFor(path);
  return withSuitedView(config, sampleOf(listing, config));
}

export const folderFlow = createFolderFlow({
  store,
  fetchToShow: async (...asked) => (await import('./fetch-to-show.ts')).fetchToShow(...asked),
  configOfVisit,
  viewOf(config, search = location.search) {
    const view = readView(search, config);
    return { view, how: arrangementOf(config, view) };
  },
  arrangePaged,
  afterPaint,
  notifyFailure,
});

export const { fetchFolder, showFolder, showFailure } = folderFlow;

/** Puts a change of view into the URL and draws it. By default it adds no step to the history. */
export async function changeView(
  changes: Changes,
  setUrl = (url: string): void => replaceUrl(url, changes.sort ? { isSortInherited: false } : {}),
): Promise<void> {
  const search = writeView(location.search, changes);
  setUrl(state.path + search);
  if (changes.sort || 'filter' in changes) {
    setQuietly({ cursor: -1 });
    await showFolder(state.path, state.listing, search);
  } else update({ view: readView(search, state.config) });
}
