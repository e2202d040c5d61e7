/**
 * What the page keeps in an entry of the browser's history. The entry's URL has the view, and its
 * ids lead to what is too large for it, or is known only as it is left: see memory.ts.
 */
export interface HistoryEntry {
  /** The key of the visitor's place. A dialog shares that of the entry below. */
  id?: string;
  /** The key of a search's results, which the layers over those share. */
  rowsId?: string;
  /** The URL says all about the view, so no later choice changes it. */
  hasOwnView?: boolean;
  /** The URL's sort was chosen in another folder. */
  isSortInherited?: boolean;
  /** For a layer: how many steps back the rows lie that it covers. */
  depth?: number;
  /** It was opened from a folder of the same archive. */
  isInside?: boolean;
  /** Its only use is that Back closes a dialog. */
  dialog?: boolean;
}

/** Empty for an entry that the page has not shown yet. */
export const currentEntry = (): HistoryEntry => history.state ?? {};

let shown: Readonly<HistoryEntry> = {};

/** The entry that the page shows. As Back or Forward begins, that is still the one being left. */
export const shownEntry = (): Readonly<HistoryEntry> => shown;

/** The same, also before the router has started. */
export const knownEntry = (): Readonly<HistoryEntry> => (shown.id ? shown : currentEntry());

export function write(how: 'pushState' | 'replaceState', entry: HistoryEntry, url?: string): void {
  shown = entry;
  try {
    history[how](entry, '', url);
  } catch (error) {
    // Safari limits how often the URL may change. The page still must.
    console.warn(error);
  }
}

/** Changes the URL, and perhaps the entry, without a step in the history. */
export const replaceUrl = (url: string, changes?: HistoryEntry): void =>
  write('replaceState', { ...knownEntry(), ...changes }, url);
