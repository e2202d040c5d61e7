// The keys of the URL that say what the preview shows.

import { decodeName } from '../../core/links.ts';
import { replaceUrl, shownEntry } from '../browsing/history/entry.ts';
import { goBack, pushLayer } from '../browsing/history/history.ts';
import { relativeUrl } from '../browsing/neighbours.ts';
import { setQuietly, state, update } from '../browsing/state.ts';
import { readView, writeView } from '../browsing/view.ts';
import type { Inside } from '../listing/feature.ts';
import { previewed } from '../listing/previewed.ts';
import { viewerFor } from '../listing/slots.ts';
import { urlOf } from '../source/urls.ts';

/** The change to the URL that shows a table from its start, as the file has it. */
export const FRESH_TABLE = { row: '', rowSort: '', rowFilter: '', rowHeader: '', columnTypes: '' };
/** The keys that say where in a file the visitor is. */
const FROM_START = { ...FRESH_TABLE, sheet: '', as: '', lineIn: '' };
/** These say how an archive's members are arranged. The sort holds in all its folders. */
const OF_ARCHIVE = { memberSort: '', memberOrder: '' };
const OF_ARCHIVE_FOLDER = { memberFilter: '', memberSearch: '' };

/** The change to the URL that shows a file from its start. */
export const previewQuery = (preview: string): Record<string, string> => ({
  preview,
  member: '',
  ...FROM_START,
  ...OF_ARCHIVE,
  ...OF_ARCHIVE_FOLDER,
});

/** Puts a viewer's own state into the URL. Nothing else depends on it, so the page is not drawn again. */
export function noteInUrl(changes: Record<string, string>): void {
  const search = writeView(location.search, changes);
  if (search === location.search) return;
  replaceUrl(state.path + search + location.hash);
  setQuietly({ view: readView(search, state.config) });
}

/** A file keeps its folder's filter, so that steps from it keep to the same rows. */
function linkTo(member: string): string {
  const hasRows = /(?:^|\/)$/.test(member) || viewerFor(member)?.group === 'archive';
  const changes = { member, ...FROM_START, ...(hasRows && OF_ARCHIVE_FOLDER) };
  return state.path + writeView(location.search, changes);
}

function go(member: string, isStep = false): void {
  if (isStep) replaceUrl(linkTo(member));
  else pushLayer(linkTo(member), 'inside');
  update({ view: readView(location.search, state.config) });
}

/** The place inside the previewed file. */
export const insidePreviewed = (): Inside => ({
  path: state.view.query.get('member') ?? '',
  linkTo,
  go,
  leave: (folder) => (shownEntry().isInside ? goBack() : go(folder, true)),
});

/** The link to what the preview shows, without the sort, filter or search that led to it. */
export function previewLink(): string {
  const file = state.path + relativeUrl(previewed());
  const slash = file.lastIndexOf('/') + 1;
  const shown = Object.keys(previewQuery('')).map((key) => [key, state.view.query.get(key)]);
  const query = { ...Object.fromEntries(shown), preview: decodeName(file.slice(slash)) };
  return urlOf(file.slice(0, slash) + writeView('', query) + location.hash);
}
