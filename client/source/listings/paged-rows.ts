import type { Entry } from '../../../core/entry.ts';
import { WINDOW_ROWS } from '../../../core/window.ts';
import type { List, Listing, Paging } from './listing.ts';
import type { Rows } from './rows.ts';

const MAX_WINDOWS = 50;

const changed = (): Error => new DOMException('The folder has changed', 'AbortError');

/**
 * The rows of a folder that the sidecar pages. `onStale` gets an answer that no longer fits the
 * others: the folder has changed, or the sidecar is down and nginx has sent all of it.
 */
export function pagedRows(
  list: List,
  path: string,
  first: Paging,
  firstEntries: Entry[],
  onStale: (listing: Listing) => void,
): Rows {
  const windows = new Map([[first.offset, firstEntries]]);
  // One request at a time: with the sidecar down, each would make nginx read the whole folder.
  let queue: Promise<unknown> = Promise.resolve();
  let stale = false;

  async function fetchWindow(offset: number, at?: string): Promise<Entry[]> {
    if (stale) throw changed();
    const listing = await list(path, { window: { offset, arrangement: first.arrangement, at } });
    if (listing.paging?.version !== first.version) {
      stale = true;
      onStale(listing);
      throw changed();
    }
    if (windows.size >= MAX_WINDOWS) windows.delete(windows.keys().next().value ?? 0);
    windows.set(listing.paging.offset, listing.entries);
    return listing.entries;
  }

  function inTurn(task: () => Promise<Entry[]>): Promise<Entry[]> {
    const loading = queue.then(task, task);
    queue = loading;
    return loading;
  }

  function indexOf(name: string): number {
    for (const [offset, entries] of windows) {
      const index = entries.findIndex((entry) => entry.name === name);
      if (index >= 0) return offset + index;
    }
    return -1;
  }

  return {
    length: first.total,
    all: first.all,
    folders: first.folders,
    companions: first.companions,
    at: (index) => windows.get(index - (index % WINDOW_ROWS))?.[index % WINDOW_ROWS],
    indexOf,
    async find(name) {
      if (indexOf(name) < 0) await inTurn(() => fetchWindow(0, name));
      return indexOf(name);
    },
    async load(start, end) {
      const entries: Entry[] = [];
      const skipped = start % WINDOW_ROWS;
      for (let offset = start - skipped; offset < Math.min(end, first.total); offset += WINDOW_ROWS)
        entries.push(...(await inTurn(async () => windows.get(offset) ?? fetchWindow(offset))));
      return entries.slice(skipped, skipped + end - start);
    },
  };
}
