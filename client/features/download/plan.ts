import { type Entry, isFolder } from '../../../core/entry.ts';
import { decodeName, entryPath } from '../../../core/links.ts';
import { state } from '../../browsing/state.ts';
import { walkBelow } from '../../browsing/walk-below.ts';
import { urlOf } from '../../source/server.ts';

export const MAX_FILES = 100_000;

/** A file or folder to download. */
export interface Item {
  url: string;
  /** Its path from the current folder; a folder's ends in a slash. */
  name: string;
  entry: Entry;
}

export interface Plan {
  files: Item[];
  folders: Item[];
  bytes: number;
  /** Paths that are listed but cannot be had: locked folders, link loops, pipes. */
  omitted: string[];
  /** Paths of folders whose index page hides their files. */
  ownPages: string[];
  /** A limit ended the walk, so more is missing than `omitted` names. */
  isCut: boolean;
}

/** Lists everything in and below `subjects`, or the whole current folder without them. */
export async function planDownload(
  subjects: Entry[] | undefined,
  signal: AbortSignal,
  onProgress: (files: number) => void,
): Promise<Plan> {
  const top = state.path;
  const plan: Plan = { files: [], folders: [], bytes: 0, omitted: [], ownPages: [], isCut: false };
  const nameOf = (path: string): string => decodeName(path.slice(top.length));

  const added = new Set<string>();
  const add = (folder: string, entries: Entry[]): boolean => {
    for (const entry of entries) {
      const path = entryPath(folder, entry);
      // Among a search's results, a file may be chosen beside its folder.
      if (added.has(path)) continue;
      added.add(path);
      if (entry.type === 'other') plan.omitted.push(nameOf(path));
      else
        plan[isFolder(entry) ? 'folders' : 'files'].push({
          url: urlOf(path),
          name: nameOf(path),
          entry,
        });
      plan.bytes += entry.size ?? 0;
    }
    onProgress(plan.files.length);
    return plan.files.length <= MAX_FILES;
  };
  if (subjects) add(top, subjects);
  const starts = subjects?.filter(isFolder).map((entry) => entryPath(top, entry)) ?? [top];
  const { unreadable, loops, unvisited, ownPages } = await walkBelow(starts, signal, add);

  plan.omitted = plan.omitted.concat([...unreadable, ...loops].map((path) => nameOf(path) || './'));
  plan.ownPages = ownPages.map(nameOf);
  const omitted = new Set([...plan.omitted, ...plan.ownPages]);
  plan.folders = plan.folders.filter(({ name }) => !omitted.has(name));
  plan.isCut = unvisited.length > 0 || plan.files.length > MAX_FILES;
  return plan;
}
