// The middleware may hide more than nginx would. It then serves a copy of the index without those names.
import { randomUUID } from 'node:crypto';
import { type FileHandle, open, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { segmentsOf } from '../../core/links.ts';
import type { Item } from '../../core/search-index/format.ts';
import type { SearchIndex } from '../../core/search-index/search-index.ts';
import { type FolderAddress, hidesName, segmentsFromRoot } from '../policy.ts';
import { IndexWriter } from './index-writer.ts';
import { openStoredIndex } from './stored-index.ts';

export interface Viewpoint {
  /** The folder of the index. */
  top: FolderAddress;
  /** The names of files that stand in for a listing. */
  indexNames: readonly string[];
  /** Where a path leads, or undefined if it is hidden or missing. */
  find(segments: string[]): Promise<FolderAddress | undefined>;
}

/** Paths are those of the index, and a folder's ends in a slash. */
interface Facts {
  /** The way from the root to each link's target, where that lies inside it. */
  targets: Map<string, string[] | undefined>;
  barredLinks: Set<string>;
  pages: Set<string>;
}

async function forEachItem(
  index: SearchIndex,
  visit: (item: Item) => Promise<void> | void,
): Promise<void> {
  for await (const items of index.candidates('', [])) {
    for (const item of items) {
      const work = visit(item);
      if (work) await work;
    }
    await nextTurn();
  }
}

async function factsOf(index: SearchIndex, { top, indexNames, find }: Viewpoint): Promise<Facts> {
  const facts: Facts = { targets: new Map(), barredLinks: new Set(), pages: new Set() };
  async function follow(path: string): Promise<void> {
    const target = await find([...top.segments, ...segmentsOf(path)]);
    if (target) facts.targets.set(`${path}/`, segmentsFromRoot(top.policy, target.real));
    else facts.barredLinks.add(path);
  }
  await forEachItem(index, ({ folder, name, isLink }) => {
    if (indexNames.includes(name)) facts.pages.add(folder);
    return isLink ? follow(folder + name) : undefined;
  });
  return facts;
}

/** Makes the test of whether an item may be seen. A name may be excluded as it is requested, or where it really lies. */
function visibility(
  { top }: Viewpoint,
  { targets, barredLinks, pages }: Facts,
): (item: Item) => boolean {
  type Spellings = string[][];
  const spellings = (...all: (string[] | undefined)[]): Spellings => [
    ...new Map(all.flatMap((each) => (each ? [[each.join('/'), each] as const] : []))).values(),
  ];
  const known = new Map<string, Spellings | undefined>([
    [
      '',
      pages.has('') ? undefined : spellings(top.segments, segmentsFromRoot(top.policy, top.real)),
    ],
  ]);

  function isVisible({ folder, name }: Pick<Item, 'folder' | 'name'>): boolean {
    const above = spellingsOf(folder);
    return Boolean(
      above &&
        !barredLinks.has(folder + name) &&
        !above.some((each) => hidesName(top.policy, each, name)),
    );
  }

  /** Undefined for a folder whose entries are hidden. */
  function spellingsOf(path: string): Spellings | undefined {
    if (!known.has(path)) {
      const [, folder = '', name = ''] = /^(.*\/)?([^/]+)\/$/s.exec(path) ?? [];
      const isOpen = !pages.has(path) && isVisible({ folder, name });
      const inherited = spellingsOf(folder)?.map((each) => [...each, name]) ?? [];
      known.set(path, isOpen ? spellings(...inherited, targets.get(path)) : undefined);
    }
    return known.get(path);
  }
  return isVisible;
}

/** A file without a name, which is gone when it is closed. */
async function openScratch(): Promise<FileHandle> {
  const path = join(tmpdir(), `dirlight-${randomUUID()}`);
  const file = await open(path, 'wx+', 0o600);
  await rm(path);
  return file;
}

/** Undefined where the stored index may be served as it is. */
export async function visibleCopyOf(
  stored: FileHandle,
  viewpoint: Viewpoint,
): Promise<FileHandle | undefined> {
  const index = await openStoredIndex(stored);
  const facts = await factsOf(index, viewpoint);
  if (!viewpoint.top.policy.exclude.length && !facts.barredLinks.size && !facts.pages.size)
    return undefined;

  const isVisible = visibility(viewpoint, facts);
  const [scratch, copy] = [await openScratch(), await openScratch()];
  try {
    const writer = new IndexWriter(scratch.fd);
    await forEachItem(index, (item) => {
      if (!isVisible(item)) return;
      writer.add(facts.pages.has(`${item.folder}${item.name}/`) ? { ...item, stop: 'page' } : item);
    });
    writer.finish(copy.fd, index.head);
    return copy;
  } catch (error) {
    await copy.close();
    throw error;
  } finally {
    await scratch.close();
  }
}
