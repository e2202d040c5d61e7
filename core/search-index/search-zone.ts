// A search with the index of one zone, as the page and `dirlight find` both make it.
// Folders are URL paths here, as folderPath spells them.
import { type Entry, isFolder } from '../entry.ts';
import { decodeName, encodeName, parentPath, segmentsOf } from '../links.ts';
import { type Border, entryOfItem, type Item, type Totals } from './format.ts';
import type { SearchIndex } from './search-index.ts';

/** What is looked for. With neither `literals` nor `since`, only the totals are read. */
export interface Quest {
  /** Texts that the folded name of every wanted entry holds. */
  literals?: string[];
  /** The time, in seconds, before which no file is wanted any more. */
  since?(): number;
  wants(name: string): boolean;
  /** Gets wanted entries of a folder, and returns false to stop. */
  visit(folder: string, entries: Entry[]): boolean;
  /** Gets the totals of a folder whose entries the index holds. */
  count?(folder: string, totals: Totals): void;
}

export interface PlacedIndex {
  index: SearchIndex;
  /** The folder that it is of. */
  top: string;
}

export interface Ground {
  start: string;
  /** The live listing of `start`, which wins over the index. Without it, `start` is the index's own folder. */
  live?: Entry[];
  hiderFor(folder: string): (name: string) => boolean;
}

/** What the index could not answer for. */
export interface Remainder {
  borders: Border[];
  /** Subfolders of the start that it has not seen. */
  added: string[];
}

const pathFrom = (top: string, below: string): string =>
  top + encodeName(below).replaceAll('%2F', '/');

/** `path` and the folders above it, up to `root`, the nearest first. */
export const ancestorsOf = (path: string, root = '/'): string[] =>
  path.length > root.length ? [path, ...ancestorsOf(parentPath(path), root)] : [path];

/** Whether the folder lies in the index's zone. It also fetches what the search will need first. */
export async function covers(
  { index, top }: PlacedIndex,
  folder: string,
  { literals, since }: Pick<Quest, 'literals' | 'since'>,
  signal?: AbortSignal,
): Promise<boolean> {
  const below = decodeName(folder.slice(top.length));
  await index.prepare(below, { literals, newest: Boolean(since) }, signal);
  return !(await index.borders(signal)).some(({ path }) => below.startsWith(path));
}

/** Makes the test of whether a folder below the start is still there, and is not hidden on the way. */
function visibility({ start, live, hiderFor }: Ground): (folder: string) => boolean {
  const present = live && new Set(live.filter(isFolder).map(({ name }) => name));
  const known = new Map([[start, true]]);
  return function isVisible(folder): boolean {
    if (!known.has(folder)) {
      const [above, name] = [parentPath(folder), decodeName(segmentsOf(folder).at(-1) ?? '')];
      const isGone = above === start && present && !present.has(name);
      known.set(folder, !isGone && isVisible(above) && !hiderFor(above)(name));
    }
    return known.get(folder) as boolean;
  };
}

function byFolder(items: Item[]): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) groups.get(item.folder)?.push(item) ?? groups.set(item.folder, [item]);
  return groups;
}

/** Gives the quest all that the index has below the start. The caller sees to the live listing's own entries. */
export async function searchZone(
  { index, top }: PlacedIndex,
  ground: Ground,
  quest: Quest,
  signal?: AbortSignal,
): Promise<Remainder> {
  const { start, live, hiderFor } = ground;
  const [below, isVisible] = [decodeName(start.slice(top.length)), visibility(ground)];

  async function readItems(): Promise<void> {
    const { literals, since } = quest;
    const batches = since
      ? index.newest(below, since, signal)
      : literals && index.candidates(below, literals, signal);
    for await (const items of batches ?? []) {
      const wanted = items.filter(
        ({ folder, name }) => !(live && folder === below) && quest.wants(name),
      );
      const floor = since?.() ?? 0;
      for (const [path, group] of byFolder(wanted.filter(({ time }) => time >= floor))) {
        const folder = pathFrom(top, path);
        if (!isVisible(folder)) continue;
        const isHidden = hiderFor(folder);
        if (!quest.visit(folder, group.filter(({ name }) => !isHidden(name)).map(entryOfItem)))
          return;
      }
    }
  }

  /** Gives the subfolders that are new. */
  async function readTotals(): Promise<string[]> {
    if (!live) quest.count?.(start, index.head.totals);
    const pathOf = ({ name }: Pick<Item, 'name'>): string => pathFrom(start, `${name}/`);
    const added = new Set(live?.filter(isFolder).map(pathOf).filter(isVisible));
    for (const item of added.size ? await index.subfolders(below, signal) : [])
      if (added.delete(pathOf(item)) && item.totals) quest.count?.(pathOf(item), item.totals);
    return [...added];
  }

  const [added] = await Promise.all([readTotals(), readItems()]);
  const borders = (await index.borders(signal))
    .filter(({ path }) => path.startsWith(below))
    .map(({ path, stop }) => ({ path: pathFrom(top, path), stop }))
    .filter(({ path }) => isVisible(path));
  return { borders, added };
}
