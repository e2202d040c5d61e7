import { type Entry, isFolder } from '../../../core/entry.ts';
import { entryPath } from '../../../core/links.ts';
import { isInterruption } from '../requests/http-error.ts';
import { type FolderReader, folderReader } from './folder-reader.ts';
import { ListingError } from './parse-listing.ts';

const AT_ONCE = 4;
const MAX_DEPTH = 40;
/** How many more times a suspected loop must repeat to count as one. */
const LOOP_PROOF = 6;

export interface WalkReport {
  /** Folders read. */
  folders: number;
  /** URL paths of the folders that could not be read, lead back into themselves, or lie past a limit. */
  unreadable: string[];
  loops: string[];
  unvisited: string[];
  /** And of those that answer with an index page of their own, which hides their files. */
  ownPages: string[];
}

/** Gets each folder's visible entries, and returns false to stop. */
export type Visitor = (path: string, entries: Entry[], report: WalkReport) => boolean;

/** Where a walk takes place. */
interface Terrain {
  /** The folder that holds the starts, or is one, and its entries if they are known. */
  here: string;
  entries?: Entry[];
  maxFolders: number;
  hiderFor(folder: string): (name: string) => boolean;
}

interface Visit {
  path: string;
  parent?: Visit;
  depth: number;
  signature?: string;
}

const isOwnPage = (error: unknown): boolean =>
  error instanceof ListingError && error.fault === 'notListing' && error.status === 200;

const signatureOf = (entries: Entry[]): string =>
  JSON.stringify([entries.length, entries.slice(0, 50)]);

/**
 * nginx does not say which entries are links. A loop shows as a folder that lists exactly what an
 * ancestor does, and still does when the way between them is taken several times over.
 */
async function isLoop({ path, parent, signature }: Visit, read: FolderReader): Promise<boolean> {
  for (let above = parent; above; above = above.parent) {
    if (above.signature !== signature) continue;
    const further = await read(path + path.slice(above.path.length).repeat(LOOP_PROOF)).catch(
      (error: unknown) => (isInterruption(error) ? Promise.reject(error) : []),
    );
    if (signatureOf(further) === signature) return true;
  }
  return false;
}

/** Reads the `starts` and all folders below them, a few at a time. nginx authorises every read. */
export async function walk(
  { here, entries: known, maxFolders, hiderFor }: Terrain,
  starts: string[],
  signal: AbortSignal,
  visit: Visitor,
): Promise<WalkReport> {
  const report: WalkReport = { folders: 0, unreadable: [], loops: [], unvisited: [], ownPages: [] };
  if (!starts.length) return report;
  // When one read ends the walk, the others end too.
  const ending = new AbortController();
  const read = await folderReader(here, AbortSignal.any([signal, ending.signal]));
  const top: Visit = {
    path: here,
    depth: 0,
    signature: known ? signatureOf(known) : '',
  };
  const queue: Visit[] = starts.map((path) =>
    path === here ? top : { path, parent: top, depth: 1 },
  );
  let allowance = maxFolders;

  async function enter(folder: Visit): Promise<unknown> {
    const { path, depth } = folder;
    if (depth > MAX_DEPTH) return report.unvisited.push(path);
    const all = await read(path).catch((error: unknown) => {
      // A folder that the server was too busy for is not unreadable, and the result would be wrong.
      if (isInterruption(error)) throw error;
      report[isOwnPage(error) ? 'ownPages' : 'unreadable'].push(path);
    });
    if (!all) return;
    folder.signature = signatureOf(all);
    if (await isLoop(folder, read)) return report.loops.push(path);
    if (signal.aborted) return;
    const isHidden = hiderFor(path);
    const entries = all.filter(({ name }) => !isHidden(name));
    report.folders++;
    if (!visit(path, entries, report)) allowance = 0;
    for (const entry of entries.filter(isFolder))
      queue.push({ path: entryPath(path, entry), parent: folder, depth: depth + 1 });
  }

  const running = new Set<Promise<unknown>>();
  let next = 0;
  do {
    for (; running.size < AT_ONCE && next < queue.length && allowance > 0; allowance--) {
      const task: Promise<unknown> = enter(queue[next++] as Visit).finally(() =>
        running.delete(task),
      );
      running.add(task);
    }
    if (running.size)
      await Promise.race(running).catch((error: unknown) => {
        ending.abort();
        throw error;
      });
    signal.throwIfAborted();
  } while (running.size || (next < queue.length && allowance > 0));
  report.unvisited = report.unvisited.concat(queue.slice(next).map(({ path }) => path));
  return report;
}
