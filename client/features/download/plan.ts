import { type Entry, isFolder } from '../../../core/entry.ts';
import { decodeName, entryPath } from '../../../core/links.ts';
import { state } from '../../browsing/state.ts';
import { terrainBelow } from '../../browsing/terrain.ts';
import { backend } from '../../source/backend/backend.ts';
import type { ByteSource } from '../../source/bytes/byte-source.ts';
import { urlOf } from '../../source/urls.ts';

export const MAX_FILES = 100_000;

/** A file or folder to download. */
export interface Item {
  url: string;
  /** Its path from the current folder; a folder's ends in a slash. */
  name: string;
  entry: Entry;
  /** For a member of an archive, whose `url` only leads to its preview. */
  open?(lifetime: AbortSignal): ByteSource;
}

export interface Plan {
  files: Item[];
  folders: Item[];
  bytes: number;
  /** Paths that are listed but cannot be had: locked folders, link loops, pipes. */
  omitted: string[];
  /** Paths of folders whose index page hides their files. */
  ownPages: string[];
  /** Paths of folders of an archive that has not been read to its end. */
  unfinished?: string[];
  /** A limit ended the walk, so more is missing than `omitted` names. */
  isCut: boolean;
}

/** Gives the plan, or throws why some folders could not be read. The next call goes on with those, or leaves them out. */
export type Planner = (signal: AbortSignal, leavesOut?: boolean) => Promise<Plan>;

/** Lists everything in and below `subjects`, or the whole current folder without them. */
export function createPlanner(
  subjects: Entry[] | undefined,
  onProgress: (files: number) => void,
): Planner {
  const top = state.path;
  const found = { files: [] as Item[], folders: [] as Item[], bytes: 0, omitted: [] as string[] };
  const nameOf = (path: string): string => decodeName(path.slice(top.length));

  const added = new Set<string>();
  const add = (folder: string, entries: Entry[]): boolean => {
    for (const entry of entries) {
      const path = entryPath(folder, entry);
      // Among a search's results, a file may be chosen beside its folder.
      if (added.has(path)) continue;
      added.add(path);
      if (entry.type === 'other') found.omitted.push(nameOf(path));
      else
        found[isFolder(entry) ? 'folders' : 'files'].push({
          url: urlOf(path),
          name: nameOf(path),
          entry,
        });
      found.bytes += entry.size ?? 0;
    }
    return found.files.length <= MAX_FILES;
  };
  if (subjects) add(top, subjects);
  const starts = subjects?.filter(isFolder).map((entry) => entryPath(top, entry)) ?? [top];
  const walk = backend.walk(terrainBelow(), starts, (folder, entries) => {
    const hasRoom = add(folder, entries);
    onProgress(found.files.length);
    return hasRoom;
  });

  return async (signal, leavesOut) => {
    const report = leavesOut ? walk.report : await walk.run(signal);
    const { unreadable, loops, owed, unvisited } = report;
    if (owed.length && !leavesOut) throw report.error;
    const unread = [...unreadable, ...loops, ...owed].map((path) => nameOf(path) || './');
    const [omitted, ownPages] = [[...found.omitted, ...unread], report.ownPages.map(nameOf)];
    const leftOut = new Set([...omitted, ...ownPages]);
    return {
      ...found,
      folders: found.folders.filter(({ name }) => !leftOut.has(name)),
      omitted,
      ownPages,
      isCut: unvisited.length > 0 || found.files.length > MAX_FILES,
    };
  };
}
