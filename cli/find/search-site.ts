// Searches below a folder: with the index of each zone that has one, and else folder by folder.
import { type Entry, isFolder } from '../../core/entry.ts';
import { entryPath } from '../../core/links.ts';
import { isLoop, signatureOf, type Trail } from '../../core/loops.ts';
import { INDEX_NAME, IndexError } from '../../core/search-index/format.ts';
import {
  ancestorsOf,
  covers,
  type Quest,
  type Remainder,
  searchZone,
} from '../../core/search-index/search-zone.ts';
import { CommandError } from '../errors.ts';
import { Refused, type RemoteSite } from './remote-site.ts';

export interface Hit {
  /** A URL path. */
  folder: string;
  entry: Entry;
}

export interface Findings {
  hits: Hit[];
  /** How many folders nginx does not list to this visitor. */
  skipped: number;
  /** The indexes that could not be used, and the folders that could not be read. */
  warnings: string[];
  failures: string[];
  /** Of the oldest index that was used, in seconds. */
  indexedAt?: number;
}

export interface Wanted extends Pick<Quest, 'literals' | 'wants'> {
  /** Whether anything wanted may lie in or below this folder. */
  enters(folder: string): boolean;
}

const AT_ONCE = 4;
const MAX_DEPTH = 40;
/** After so many folders have failed, the others would fare no better. */
const MAX_FAILURES = 20;

const isHidden = (name: string): boolean => name === '_autoindex';

export async function searchSite(
  site: RemoteSite,
  start: string,
  wanted: Wanted,
): Promise<Findings> {
  const found: Findings = { hits: [], skipped: 0, warnings: [], failures: [] };
  const take = (folder: string, entries: Entry[]): void => {
    for (const entry of entries)
      if (!isHidden(entry.name) && wanted.wants(entry.name)) found.hits.push({ folder, entry });
  };

  /** Nothing counts until the index has been read to the end. Undefined if it does not cover the folder. */
  async function readIndex(
    top: string,
    folder: string,
    live?: Entry[],
  ): Promise<Remainder | undefined> {
    const placed = { top, index: await site.openIndex(top) };
    const batches: [string, Entry[]][] = [];
    let skipped = 0;
    const quest: Quest = {
      ...wanted,
      visit: (path, entries) => batches.push([path, entries]) > 0,
      count(_, { pages, closed }) {
        skipped += pages + closed;
      },
    };
    if (!(await covers(placed, folder, quest))) return undefined;
    const remainder = await searchZone(
      placed,
      { start: folder, live, hiderFor: () => isHidden },
      quest,
    );
    for (const batch of batches) take(...batch);
    found.skipped += skipped;
    found.indexedAt = Math.min(found.indexedAt ?? Infinity, placed.index.head.time);
    return remainder;
  }

  /** An index that is replaced while it is read looks damaged, so it gets a second try. */
  async function tryIndex(
    top: string,
    folder: string,
    live?: Entry[],
  ): Promise<Remainder | undefined> {
    const isDamage = (error: unknown): boolean =>
      error instanceof IndexError && error.kind === 'damaged';
    try {
      return await readIndex(top, folder, live).catch((error: unknown) =>
        isDamage(error) ? readIndex(top, folder, live) : Promise.reject(error),
      );
    } catch (error) {
      if (!(error instanceof IndexError || error instanceof CommandError)) throw error;
      const isAbsent =
        error instanceof IndexError ? error.kind === 'foreign' : error instanceof Refused;
      if (!isAbsent) found.warnings.push(`${top}${INDEX_NAME} was not used: ${error.message}`);
      return undefined;
    }
  }

  const open: (Trail & { hasIndex?: boolean })[] = [];
  const addAll = ({ borders, added }: Remainder, parent?: Trail): unknown =>
    open.push(
      ...borders.map(({ path, stop }) => ({ path, parent, hasIndex: stop === 'zone' })),
      ...added.map((path) => ({ path, parent })),
    );
  const subfoldersOf = (folder: string, entries: Entry[]): Remainder => ({
    borders: [],
    added: entries
      .filter((entry) => isFolder(entry) && !isHidden(entry.name))
      .map((entry) => entryPath(folder, entry)),
  });
  const listOrNothing = (path: string): Promise<Entry[]> =>
    site
      .list(path)
      .catch((error: unknown) => (error instanceof Refused ? [] : Promise.reject(error)));

  async function enter(trail: (typeof open)[number]): Promise<unknown> {
    const { path, hasIndex } = trail;
    const remainder = hasIndex && (await tryIndex(path, path));
    if (remainder) return addAll(remainder, trail);
    if (ancestorsOf(path, start).length > MAX_DEPTH)
      throw new CommandError(`it lies over ${MAX_DEPTH} levels down`);
    const entries = await site.list(path);
    trail.signature = signatureOf(entries);
    if (await isLoop(trail, listOrNothing)) return;
    take(path, entries);
    return addAll(subfoldersOf(path, entries), trail);
  }

  const live = await site.list(start);
  take(start, live);
  let remainder: Remainder | undefined;
  for (const top of live.some(isFolder) ? ancestorsOf(start) : [])
    remainder ??= await tryIndex(top, start, live);
  addAll(remainder ?? subfoldersOf(start, live), { path: start, signature: signatureOf(live) });

  const walked = open.length > 0;
  const running = new Set<Promise<unknown>>();
  while ((open.length && found.failures.length < MAX_FAILURES) || running.size) {
    const trail = running.size < AT_ONCE && found.failures.length < MAX_FAILURES && open.pop();
    if (!trail) await Promise.race(running);
    else if (wanted.enters(trail.path)) {
      const task: Promise<unknown> = enter(trail)
        .catch((error: unknown) => {
          if (!(error instanceof CommandError)) throw error;
          if (error instanceof Refused) found.skipped++;
          else found.failures.push(`${trail.path} was not read: ${error.message}`);
        })
        .finally(() => running.delete(task));
      running.add(task);
    }
  }
  // A login that has expired, or a page for maintenance, refuses the start too.
  if (found.skipped && walked) await site.list(start);
  return found;
}
