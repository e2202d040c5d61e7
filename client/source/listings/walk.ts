import { type Entry, isFolder } from '../../../core/entry.ts';
import { entryPath } from '../../../core/links.ts';
import { isLoop, signatureOf, type Trail } from '../../../core/loops.ts';
import { Failure, isAbort, isFailure, isInterruption, opensLoginBox } from '../answers/failure.ts';
import { type FolderReader, folderReader } from './folder-reader.ts';
import type { List } from './listing.ts';

const AT_ONCE = 4;
const MAX_DEPTH = 40;
/** After so many folders have failed, the run ends. */
const MAX_FAILED = 20;

export interface WalkReport {
  /** Folders read. */
  folders: number;
  /** URL paths of the folders that could not be read, lead back into themselves, or lie past a limit. */
  unreadable: string[];
  loops: string[];
  unvisited: string[];
  /** And of those that answer with an index page of their own, which hides their files. */
  ownPages: string[];
  /** And of those that a failure or Cancel has kept from being read. Another run reads them. */
  owed: string[];
  /** Why those are owed. */
  error?: unknown;
  /** How many of the unreadable folders ask for a password. */
  locked: number;
  /** What search indexes have answered for: the time of the oldest in ms, and the folders that they could not read. */
  indexed?: { time: number; pages: number; closed: number };
  /** An index exists, but could not be used. */
  isIndexUnused?: boolean;
}

export const emptyReport = (): WalkReport => ({
  folders: 0,
  unreadable: [],
  loops: [],
  unvisited: [],
  ownPages: [],
  owed: [],
  error: undefined,
  locked: 0,
  indexed: undefined,
});

export interface Walk {
  /** It grows as the walk goes. */
  report: WalkReport;
  /** Reads all folders that have not been read yet. A failure ends up in the report. */
  run(signal: AbortSignal): Promise<WalkReport>;
}

/** Gets each folder's visible entries, and returns false to stop. */
export type Visitor = (path: string, entries: Entry[]) => boolean;

/** Where a walk takes place. */
export interface Terrain {
  /** The folder that holds the starts, or is one, and its entries if they are known. */
  here: string;
  entries?: Entry[];
  maxFolders: number;
  hiderFor(folder: string): (name: string) => boolean;
  /** The visitor has agreed to a login box for each locked folder. */
  signsIn?: boolean;
  /** Folders that are not to be entered, since an index has answered for them. */
  covered?: string[];
}

interface Visit extends Trail {
  depth: number;
}

const orNothing = (error: unknown): Promise<never> | Entry[] =>
  isInterruption(error) ? Promise.reject(error) : [];

/** Reads the `starts` and all folders below them, a few at a time. nginx authorises every read. */
export function createWalk(
  list: List,
  { here, entries: known, maxFolders, hiderFor, signsIn, covered }: Terrain,
  starts: string[],
  visit: Visitor,
  report = emptyReport(),
): Walk {
  const top: Visit = { path: here, depth: 0, signature: known ? signatureOf(known) : '' };
  /** The folders that are still to be read, in their order. */
  const open = new Set<Visit>(
    starts.map((path) => (path === here ? top : { path, parent: top, depth: 1 })),
  );
  let allowance = maxFolders;
  let isStopped = false;

  async function enter(folder: Visit, read: FolderReader, signal: AbortSignal): Promise<unknown> {
    const { path, depth } = folder;
    if (covered?.includes(path)) return;
    if (depth > MAX_DEPTH) return report.unvisited.push(path);
    const all = await read(path).catch((error: unknown) => {
      if (isInterruption(error)) throw error;
      if (error instanceof Failure && opensLoginBox(error)) report.locked++;
      report[isFailure(error, 'standInPage') ? 'ownPages' : 'unreadable'].push(path);
    });
    if (!all) return;
    folder.signature = signatureOf(all);
    if (await isLoop(folder, (further) => read(further).catch(orNothing)))
      return report.loops.push(path);
    signal.throwIfAborted();
    const isHidden = hiderFor(path);
    const entries = all.filter(({ name }) => !isHidden(name));
    report.folders++;
    if (!visit(path, entries)) isStopped = true;
    for (const entry of entries.filter(isFolder))
      open.add({ path: entryPath(path, entry), parent: folder, depth: depth + 1 });
  }

  /** Gives the folders whose read was interrupted. */
  async function readOpen(read: FolderReader, ending: AbortController): Promise<Visit[]> {
    const [running, failed] = [new Set<Promise<unknown>>(), [] as Visit[]];
    function start(folder: Visit): void {
      open.delete(folder);
      allowance--;
      const task: Promise<unknown> = enter(folder, read, ending.signal)
        .catch((error: unknown) => {
          failed.push(folder);
          allowance++;
          report.error ??= error;
          // The other folders would fare no better.
          if (isAbort(error) || isFailure(error, 'busy') || failed.length >= MAX_FAILED)
            ending.abort();
        })
        .finally(() => running.delete(task));
      running.add(task);
    }
    do {
      for (const folder of open) {
        if (running.size >= AT_ONCE || allowance <= 0 || isStopped || ending.signal.aborted) break;
        start(folder);
      }
      if (!running.size) return failed;
      await Promise.race(running);
    } while (running.size || open.size);
    return failed;
  }

  async function run(signal: AbortSignal): Promise<WalkReport> {
    Object.assign(report, { owed: [], error: undefined });
    if (!open.size) return report;
    const ending = new AbortController();
    const end = (): void => ending.abort(signal.reason);
    signal.addEventListener('abort', end);
    try {
      signal.throwIfAborted();
      const read = await folderReader(list, here, ending.signal, signsIn);
      for (const folder of await readOpen(read, ending)) open.add(folder);
      ending.signal.throwIfAborted();
    } catch (error) {
      report.error ??= error;
    }
    signal.removeEventListener('abort', end);
    const left = [...open].map(({ path }) => path);
    if (report.error) report.owed = left;
    else report.unvisited = report.unvisited.concat(left);
    return report;
  }

  return { report, run };
}
