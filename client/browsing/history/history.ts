// The one writer of the browser's history.
import { currentEntry, type HistoryEntry } from './entry.ts';

let shown: HistoryEntry = {};
const leaveListeners = new Set<() => void>();

/** The entry that the page shows. As Back or Forward begins, that is still the one being left. */
export const shownEntry = (): Readonly<HistoryEntry> => shown;

const newId = (): string => `e${Math.random()}`;

function write(how: 'pushState' | 'replaceState', entry: HistoryEntry, url?: string): void {
  shown = entry;
  try {
    history[how](entry, '', url);
  } catch (error) {
    // Safari limits how often the URL may change. The page still must.
    console.warn(error);
  }
}

/** `listener` hears before the shown entry, or the page, is left. It returns the way to stop that. */
export function onLeave(listener: () => void): () => void {
  leaveListeners.add(listener);
  return () => void leaveListeners.delete(listener);
}

function leave(): void {
  for (const listener of leaveListeners) listener();
}

function push(url: string, entry: HistoryEntry): void {
  leave();
  const id = newId();
  // The entry that lets Back close a dialog is not worth coming back to.
  write(shown.dialog ? 'replaceState' : 'pushState', { rowsId: id, ...entry, id }, url);
}

/** Adds the entry of another folder, which may open with a layer over it. */
export const pushFolder = (url: string, hasLayer = false): void =>
  push(url, { depth: Number(hasLayer) });

/** What stays the same for as long as the folder does. */
const ofFolder = ({ hasOwnView, isSortInherited }: HistoryEntry): HistoryEntry => ({
  hasOwnView,
  isSortInherited,
});

const LAYERS = {
  /** Other rows than the folder's. */
  results: () => ({ depth: 1 }),
  /** A preview. */
  over: () => ({ rowsId: shown.rowsId, depth: 1 }),
  /** A preview that another has led to. Closing it must not lead back into that one. */
  beside: () => ({ rowsId: shown.rowsId }),
  /** A step into an archive. Closing the preview goes back over all of these. */
  inside: () => ({
    rowsId: shown.rowsId,
    depth: shown.depth && shown.depth + (shown.dialog ? 0 : 1),
    isInside: true,
  }),
} satisfies Record<string, () => HistoryEntry>;

export type Layer = keyof typeof LAYERS;

/** Adds an entry in the open folder. */
export const pushLayer = (url: string, layer: Layer): void =>
  push(url, { ...ofFolder(shown), ...LAYERS[layer]() });

/** Adds an entry with the same URL and place. Closing a layer below goes back over it too. */
export const pushDialog = (): void =>
  write('pushState', { ...shown, dialog: true, depth: shown.depth && shown.depth + 1 });

/** Changes the URL, and perhaps the entry, without a step in the history. */
export const replaceUrl = (url: string, changes?: HistoryEntry): void =>
  write('replaceState', { ...shown, ...changes }, url);

export const goBack = (steps = 1): void => history.go(-steps);

/** Makes the browser's entry the shown one. One that it has added for a fragment goes on from the last. */
export function enterEntry(): void {
  if (shown.id) leave();
  const id = newId();
  const added = currentEntry().id ? {} : { ...ofFolder(shown), rowsId: shown.rowsId ?? id };
  write('replaceState', { id, rowsId: id, ...added, ...currentEntry() });
}

/** Gives the first entry its ids, which a draw may need. */
export function enterFirstEntry(): void {
  if (!shown.id) enterEntry();
}

/** `onMove` hears of Back and Forward, and must call `enterEntry`. */
export function startHistory(onMove: () => unknown): void {
  history.scrollRestoration = 'manual';
  enterFirstEntry();
  addEventListener('popstate', onMove);
  addEventListener('pagehide', leave);
}

/** How this page was loaded. */
export const arrival = (): PerformanceNavigationTiming | undefined =>
  performance.getEntriesByType('navigation')[0] as PerformanceNavigationTiming | undefined;
