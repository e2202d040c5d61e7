// The steps that the page adds to the browser's history, and takes in it.
import { currentEntry, type HistoryEntry, shownEntry, write } from './entry.ts';

const leaveListeners = new Set<(isHidden: boolean) => void>();

const newId = (): string => `e${Math.random()}`;

/** `listener` hears before the shown entry is left, or with `isHidden` the page. It returns the way to stop that. */
export function onLeave(listener: (isHidden: boolean) => void): () => void {
  leaveListeners.add(listener);
  return () => void leaveListeners.delete(listener);
}

function leave(isHidden = false): void {
  for (const listener of leaveListeners) listener(isHidden);
}

/** Adds an entry with a place of its own. */
export function pushEntry(url: string, entry: HistoryEntry): void {
  leave();
  const id = newId();
  // The entry that lets Back close a dialog is not worth coming back to.
  write(shownEntry().dialog ? 'replaceState' : 'pushState', { rowsId: id, ...entry, id }, url);
}

/** What stays the same for as long as the folder does. */
const ofFolder = ({ hasOwnView, isSortInherited }: HistoryEntry): HistoryEntry => ({
  hasOwnView,
  isSortInherited,
});

const LAYERS = {
  /** Other rows than the folder's. */
  results: () => ({ depth: 1 }),
  /** A preview. */
  over: ({ rowsId }) => ({ rowsId, depth: 1 }),
  /** A preview that another has led to. Closing it must not lead back into that one. */
  beside: ({ rowsId }) => ({ rowsId }),
  /** A step into an archive. Closing the preview goes back over all of these. */
  inside: ({ rowsId, depth, dialog }) => ({
    rowsId,
    depth: depth && depth + (dialog ? 0 : 1),
    isInside: true,
  }),
} satisfies Record<string, (below: HistoryEntry) => HistoryEntry>;

export type Layer = keyof typeof LAYERS;

/** Adds an entry in the open folder. */
export const pushLayer = (url: string, layer: Layer): void =>
  pushEntry(url, { ...ofFolder(shownEntry()), ...LAYERS[layer](shownEntry()) });

/** Adds an entry with the same URL and place. Closing a layer below goes back over it too. */
export function pushDialog(): void {
  const below = shownEntry();
  write('pushState', { ...below, dialog: true, depth: below.depth && below.depth + 1 });
}

export const goBack = (steps = 1): void => history.go(-steps);

/** Makes the browser's entry the shown one. One that it has added for a fragment goes on from the last. */
export function enterEntry(): void {
  const last = shownEntry();
  if (last.id) leave();
  const id = newId();
  const added = currentEntry().id ? {} : { ...ofFolder(last), rowsId: last.rowsId ?? id };
  write('replaceState', { id, rowsId: id, ...added, ...currentEntry() });
}

/** Call it after the first `enterEntry`. `onMove` hears of Back and Forward, and must call that too. */
export function startHistory(onMove: () => unknown): void {
  history.scrollRestoration = 'manual';
  addEventListener('popstate', onMove);
  addEventListener('pagehide', () => leave(true));
}

/** How this page was loaded. */
export const arrival = (): PerformanceNavigationTiming | undefined =>
  performance.getEntriesByType('navigation')[0] as PerformanceNavigationTiming | undefined;
