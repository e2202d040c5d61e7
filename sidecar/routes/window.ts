// What the page asks for: a small folder whole, or one stretch of a large one.
import { createHash } from 'node:crypto';
import type { Entry } from '../../core/entry.ts';
import type { Arrangement } from '../../core/listing.ts';
import { DIRECTIONS, SORT_KEYS, positions as upTo } from '../../core/order.ts';
import {
  arrangementQuery,
  DEFAULT_ARRANGEMENT,
  type ListingWindow,
  WINDOW_ROWS,
} from '../../core/window.ts';
import { SMALL_FOLDER } from '../folders/folder-index.ts';
import { Refusal } from '../refusal.ts';
import type { Exchange } from '../request/exchange.ts';
import type { Target } from '../request/gate.ts';
import type { Query } from '../request/query.ts';

/** The query may be a page's own URL as a visitor typed it, so a bad value only means the default. */
function lenient<T>(read: () => T | undefined, fallback: T): T {
  try {
    return read() ?? fallback;
  } catch (error) {
    if (error instanceof Refusal) return fallback;
    throw error;
  }
}

function readArrangement(query: Query): Arrangement {
  const usual = DEFAULT_ARRANGEMENT;
  return {
    sort: lenient(() => query.choice('sort', SORT_KEYS), usual.sort),
    order: lenient(() => query.choice('order', DIRECTIONS), usual.order),
    filter: lenient(() => query.text('filter'), usual.filter),
    foldersFirst: lenient(() => query.flag('foldersFirst'), usual.foldersFirst),
    caseSensitive: lenient(() => query.flag('caseSensitive'), usual.caseSensitive),
    hide: query.has('hide') ? query.globs('hide') : usual.hide,
  };
}

export async function readWindow(
  { query, folders, signal }: Exchange,
  target: Target,
): Promise<Entry[] | ListingWindow> {
  const arrangement = readArrangement(query);
  const offset = lenient(() => query.whole('window', 0), 0);
  const folder = await folders.open(target, signal);
  const { index } = folder;
  if (index.folders.length <= SMALL_FOLDER)
    return folders.entries(folder, upTo(index.folders.length), signal);

  const arranged = await folders.arrange(folder, { ...arrangement, byBytes: false }, signal);
  const [entries, companions] = await Promise.all([
    folders.entries(folder, arranged.positions.subarray(offset, offset + WINDOW_ROWS), signal),
    offset || !index.companions.length ? [] : folders.entries(folder, index.companions, signal),
  ]);
  return {
    arrangement: arrangementQuery(arrangement),
    version: createHash('sha1').update(index.version).digest('base64url'),
    all: arranged.all,
    total: arranged.positions.length,
    folders: arranged.folders,
    offset,
    entries,
    companions,
  };
}
