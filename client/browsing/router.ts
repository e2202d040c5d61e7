import { decodeName, folderPath, segmentsOf } from '../../core/links.ts';
import { t } from '../languages/translate.ts';
import { cachedListing } from '../source/listings/listing-cache.ts';
import { type Listing, ListingError } from '../source/listings/parse-listing.ts';
import { isAbort, isInterruption } from '../source/requests/http-error.ts';
import { whenServerHasRoom } from '../source/requests/make-room.ts';
import { SERVER } from '../source/server.ts';
import { markClosed } from './ancestors.ts';
import { focusRow } from './cursor.ts';
import { cancelFetch, fetchFolder, showFolder, whileBusy } from './folder.ts';
import { notify, notifyFailure } from './notify.ts';
import { enterEntry, restorePlace, savePlace } from './places.ts';
import { state, update } from './state.ts';
import { readView, writeView } from './view.ts';

const returnListeners: (() => void)[] = [];

/** Calls `listener` when Back or Forward has shown a folder as it was remembered. */
export const onReturn = (listener: () => void): unknown => returnListeners.push(listener);

/** How the page is left. Work that would be lost by it puts another way in its place. */
export const exits = {
  leave: (url: string): unknown =>
    whenServerHasRoom(new URL(url, location.href).pathname).then(
      () => location.assign(url),
      notifyFailure,
    ),
};

export function pushEntry(url: string, details = {}): void {
  savePlace();
  // The entry that lets Back close a dialog is not worth coming back to.
  history[history.state?.dialog ? 'replaceState' : 'pushState'](details, '', url);
  enterEntry();
}

/** A listing that may come sooner than the one being fetched, and what to do once it is on show. */
export interface HeadStart {
  listing: Promise<Listing>;
  afterShow?(shown: Listing): unknown;
}

let headStart = (_path: string, listing: Promise<Listing>): HeadStart => ({ listing });

export function offerHeadStart(offer: typeof headStart): void {
  headStart = offer;
}

/** Opens a folder in this page where its JSON can be had, and as a new page where not. */
export async function openFolder(path: string, byKeyboard = true): Promise<unknown> {
  const from = state.path;
  const isAncestor = from.startsWith(path);
  // The classic recipe has no raw JSON. An ancestor is still asked, in case it is not listed.
  if (!SERVER && !isAncestor) return exits.leave(path);
  const early = headStart(path, fetchFolder(path, ''));
  let listing: Listing;
  try {
    listing = await whileBusy(early.listing);
    if (!SERVER) return exits.leave(path);
    pushEntry(path);
    await showFolder(path, listing);
  } catch (error) {
    update({ busy: false });
    if (isInterruption(error)) return notifyFailure(error);
    const isRefused = error instanceof ListingError && [403, 404].includes(error.status);
    if (!isAncestor || !isRefused) return exits.leave(path);
    markClosed(path);
    return notify(t('notListed'));
  }
  early.afterShow?.(listing);
  scrollTo(0, 0);
  const cameFrom = isAncestor ? decodeName(segmentsOf(from.slice(path.length))[0] ?? '') : '';
  const index = state.rows.indexOf(cameFrom);
  if (state.rows.length && (index >= 0 || byKeyboard)) focusRow(Math.max(index, 0));
  else document.querySelector('main')?.focus({ preventScroll: true });
}

let takesHistoryMove = (): boolean => false;

/** `takes` hears first of Back and Forward, and returns true where the folder has not changed. */
export function interceptHistory(takes: () => boolean): void {
  takesHistoryMove = takes;
}

async function onHistoryMove(): Promise<void> {
  if (takesHistoryMove()) return;
  savePlace();
  enterEntry();
  const path = folderPath(location.pathname);
  cancelFetch(path);
  const isElsewhere = path !== state.path;
  const known = isElsewhere ? cachedListing(path) : state.listing;
  try {
    await showFolder(path, known ?? (await whileBusy(fetchFolder(path, location.search))));
    restorePlace();
    if (known && isElsewhere) for (const listener of returnListeners) listener();
  } catch (error) {
    if (!isAbort(error)) location.reload();
  }
}

/** Puts a change of view into the URL and draws it. With `push`, Back undoes it. */
export function changeView(changes: Record<string, string>, push = false): void {
  const search = writeView(location.search, changes);
  try {
    if (push) pushEntry(state.path + search, { overlay: true });
    else history.replaceState(history.state, '', state.path + search);
  } catch {
    // Safari limits how often the URL may change. The view still must.
  }
  if (changes.sort || 'filter' in changes) {
    state.cursor = -1;
    showFolder(state.path, state.listing, search);
  } else update({ view: readView(search, state.config) });
}

export const isPlainClick = (event: MouseEvent): boolean =>
  !(event.button || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey);

/** Two quick taps are meant as two, but some people open everything by a double click. */
export const isSecondClick = (event: MouseEvent): boolean =>
  event.detail > 1 && (event as PointerEvent).pointerType !== 'touch';

export function startRouter(): void {
  history.scrollRestoration = 'manual';
  enterEntry();
  restorePlace();
  addEventListener('popstate', onHistoryMove);
  addEventListener('pagehide', savePlace);
  addEventListener('pageshow', (event) => event.persisted && update({ busy: false }));
  let clickedIn = '';
  document.addEventListener('click', (event) => {
    // The second click of a double click must not act on the folder that the first has opened.
    if (!isSecondClick(event)) clickedIn = state.path;
    else if (clickedIn !== state.path) event.preventDefault();
    const link = (event.target as Element).closest<HTMLAnchorElement>('a[data-folder]');
    if (!link || event.defaultPrevented || !isPlainClick(event)) return;
    event.preventDefault();
    openFolder(link.pathname, event.detail === 0);
  });
}
