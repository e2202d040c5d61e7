// What the page asks for: a small folder whole, or one stretch of a large one.

import { createHash } from 'node:crypto';
import type { Entry } from '../../core/entry.ts';
import type { Arrangement } from '../../core/listing.ts';
import { DIRECTIONS, SORT_KEYS } from '../../core/order.ts';
import {
  arrangementQuery,
  DEFAULT_ARRANGEMENT,
  type ListingWindow,
  WINDOW_ROWS,
} from '../../core/window.ts';
import type { Folder } from '../folders/folder.ts';
import type { KeptOrder } from '../folders/kept-order.ts';
import { SMALL_FOLDER } from '../model/facts.ts';
import { BY_BYTES } from '../model/ordering.ts';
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
    naturalSort: lenient(() => query.flag('naturalSort'), usual.naturalSort),
    hide: query.has('hide') ? query.globs('hide') : usual.hide,
  };
}

/** `?window&at=NAME` asks for the window that holds this name, if one does. */
function offsetFor(query: Query, folder: Folder, order: KeptOrder): number {
  const name = query.has('window') ? lenient(() => query.text('at'), '') : '';
  const row = name ? folder.rowOf(name) : undefined;
  const index = row === undefined ? -1 : order.indexOf(row);
  return index < 0 ? lenient(() => query.whole('window', 0), 0) : index - (index % WINDOW_ROWS);
}

export async function readWindow(
  { query, folders, signal }: Exchange,
  target: Target,
): Promise<Entry[] | ListingWindow> {
  const arrangement = readArrangement(query);
  const folder = await folders.open(target, signal);
  if (folder.length <= SMALL_FOLDER)
    return folder.entries((await folder.arrange(BY_BYTES, signal)).slice(), signal);

  const order = await folder.arrange({ ...arrangement, byBytes: false }, signal);
  const offset = offsetFor(query, folder, order);
  const counts = { all: order.all, total: order.length, folders: order.folders };
  const version = createHash('sha1').update(folder.upkeep.stamp.version).digest('base64url');
  const [entries, companions] = await Promise.all([
    folder.entries(order.slice(offset, offset + WINDOW_ROWS), signal),
    offset ? [] : folder.entries(folder.companions(), signal),
  ]);
  return {
    arrangement: arrangementQuery(arrangement),
    version,
    ...counts,
    offset,
    entries,
    companions,
  };
}
