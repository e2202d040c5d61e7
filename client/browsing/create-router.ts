import { decodeName, folderPath, segmentsOf } from '../../core/links.ts';
import {
  causeOf,
  isAbort,
  isFailure,
  isInterruption,
  statusOf,
} from '../source/answers/failure.ts';
import type { Listing } from '../source/listings/listing.ts';
import { cachedListing } from '../source/listings/listing-cache.ts';
import type { FolderFlow } from './create-folder-flow.ts';
import type { Store } from './state.ts';

export interface RouterNeeds {
  store: Store;
  folders: FolderFlow;
  /** Without it, each folder is a new page. */
  opensInPlace: boolean;
  entries: {
    /** Adds an entry to the history. */
    push(url: string, listing: Listing, hasLayer?: boolean): void;
    /** After Back or Forward. */
    enter(): void;
    /** Once the entry's folder is on show. */
    settle(): void;
    restorePlace(): unknown;
  };
  location: Pick<Location, 'pathname' | 'search' | 'reload'>;
  /** Has the browser load another page. */
  load(url: string): unknown;
  /** Scrolls a folder that has just opened to its top, and gives this row or else the page the focus. */
  arrive(row: number | undefined): void;
  /** Hears of an ancestor that the server does not list. */
  onClosed(path: string): void;
  /** Hears of a subfolder that is listed, and no longer there. */
  onGone(): void;
  notifyFailure(error: unknown, retry?: () => unknown): void;
}

/** A listing that may come sooner than the one being fetched, and what to do once it is on show. */
export interface HeadStart {
  listing: Promise<Listing>;
  afterShow?(shown: Listing): unknown;
}

export function createRouter(needs: RouterNeeds) {
  const { entries, location, opensInPlace } = needs;
  const { state, update } = needs.store;
  const { cancelFetch, fetchFolder, showFolder, showFailure, whileBusy } = needs.folders;
  const returnListeners: (() => void)[] = [];
  let headStart = (_path: string, listing: Promise<Listing>): HeadStart => ({ listing });
  let takesHistoryMove = (): boolean => false;
  let otherExit: RouterNeeds['load'] | undefined;

  const leave = (url: string): unknown => (otherExit ?? needs.load)(url);

  /** Shows another folder under a new entry of the history. `rest` is its query and fragment. */
  async function enterFolder(
    path: string,
    listing: Listing,
    rest = '',
    hasLayer = false,
  ): Promise<void> {
    entries.push(path + rest, listing, hasLayer);
    await showFolder(path, listing);
  }

  /** The browser can show a folder's own page, a login form or a refusal. After any other failure the page stays. */
  function onFailure(path: string, error: unknown, retry: () => unknown): unknown {
    if (state.path.startsWith(path) && [403, 404].includes(statusOf(error)))
      return needs.onClosed(path);
    if (isInterruption(error)) return needs.notifyFailure(error, retry);
    if (!isFailure(error, 'gone')) return leave(path);
    needs.notifyFailure(error, retry);
    return needs.onGone();
  }

  /** Opens a folder in this page where its listing can be had, and as a new page where not. */
  async function openFolder(path: string, byKeyboard = true, search = ''): Promise<unknown> {
    const from = state.path;
    const isAncestor = from.startsWith(path);
    // An ancestor is asked in any case, since it may not be listed.
    if (!opensInPlace && !isAncestor) return leave(path + search);
    const early = headStart(path, fetchFolder(path, ''));
    let listing: Listing;
    try {
      listing = await whileBusy(early.listing);
      if (!opensInPlace) return leave(path + search);
      await enterFolder(path, listing, search);
    } catch (error) {
      if (state.busy) update({ busy: false });
      return onFailure(path, error, () => openFolder(path, byKeyboard, search));
    }
    early.afterShow?.(listing);
    const cameFrom = isAncestor ? decodeName(segmentsOf(from.slice(path.length))[0] ?? '') : '';
    const index = state.rows.indexOf(cameFrom);
    const hasRow = state.rows.length > 0 && (index >= 0 || byKeyboard);
    return needs.arrive(hasRow ? Math.max(index, 0) : undefined);
  }

  /** For Back and Forward. */
  async function onHistoryMove(): Promise<void> {
    if (takesHistoryMove()) return;
    entries.enter();
    const path = folderPath(location.pathname);
    cancelFetch(path);
    const isElsewhere = path !== state.path;
    const known = isElsewhere ? cachedListing(path) : state.listing;
    try {
      await showFolder(path, known ?? (await whileBusy(fetchFolder(path, location.search))));
      entries.settle();
      entries.restorePlace();
      if (known && isElsewhere) for (const listener of returnListeners) listener();
    } catch (error) {
      if (!isInterruption(error) && !isFailure(error, 'gone')) return location.reload();
      // The URL is this folder's already, so the rows of the other must not stay.
      if (isAbort(causeOf(error))) update({ busy: false });
      else await showFailure(path, error);
    }
  }

  return {
    openFolder,
    onHistoryMove,
    enterFolder,
    leave,
    /** Work that leaving the page would end puts another way out in place, and with undefined takes it back. */
    replaceExit(exit: typeof otherExit): void {
      otherExit = exit;
    },
    /** Calls `listener` when Back or Forward has shown a folder as it was remembered. */
    onReturn: (listener: () => void): unknown => returnListeners.push(listener),
    offerHeadStart(offer: typeof headStart): void {
      headStart = offer;
    },
    /** `takes` hears first of Back and Forward, and returns true where the folder has not changed. */
    interceptHistory(takes: () => boolean): void {
      takesHistoryMove = takes;
    },
  };
}
