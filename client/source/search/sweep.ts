import { type Entry, isFolder } from '../../../core/entry.ts';
import { decodeName, entryPath, parentPath, segmentsOf } from '../../../core/links.ts';
import {
  ancestorsOf,
  type PlacedIndex,
  type Quest,
  type Remainder,
  searchZone,
} from '../../../core/search-index/search-zone.ts';
import type { List } from '../listings/listing.ts';
import { createWalk, emptyReport, type Walk, type WalkReport } from '../listings/walk.ts';
import { blaming, findIndex, forgetIndex, IndexFailure, indexAmong } from './find-index.ts';
import { withRecentListings } from './recent-listings.ts';
import type { SearchTerrain, SweepQuest } from './sweep-types.ts';

export { findIndex };

/** How long a visitor who types must rest before the index is asked, and before folders are. */
const PAUSE = { index: 80, walk: 500 };

const pause = (milliseconds: number, signal: AbortSignal): Promise<void> =>
  new Promise((resolve) => {
    setTimeout(resolve, milliseconds);
    signal.addEventListener('abort', () => resolve());
  });

/** As for a walk, these are the folders where the unread part begins. */
function owedBy({ here, subfolders, entries }: SearchTerrain): string[] {
  const paths = (subfolders ?? entries ?? [])
    .filter(isFolder)
    .map((entry) => entryPath(here, entry));
  return paths.length ? paths : [here];
}

/** It fills `report` as it goes. */
export function createSweep(
  list: List,
  terrain: SearchTerrain,
  quest: SweepQuest,
  report: WalkReport,
): Walk {
  const { here, hiderFor, subfolders, isTyped, isUnasked } = terrain;
  /** The folders whose indexes have failed once, and twice. */
  const [suspect, unusable]: [string[], string[]] = [[], []];
  let isStopped = false;
  let walk: Walk | undefined;

  function visit(folder: string, entries: Entry[]): boolean {
    isStopped ||= !quest.visit(
      folder,
      entries.filter(({ name }) => quest.wants(name)),
    );
    return !isStopped;
  }

  const visibleIn = (entries: Entry[]): Entry[] => {
    const isHidden = hiderFor(here);
    return entries.filter(({ name }) => !isHidden(name));
  };

  async function readZone(
    placed: PlacedIndex,
    start: string,
    live: Entry[] | undefined,
    signal: AbortSignal,
  ): Promise<Remainder> {
    const count: Quest['count'] = (folder, totals) => {
      if (signal.aborted) return;
      const { time = Infinity, pages = 0, closed = 0 } = report.indexed ?? {};
      report.indexed = {
        time: Math.min(time, 1000 * placed.index.head.time),
        pages: pages + totals.pages,
        closed: closed + totals.closed,
      };
      report.folders += totals.folders;
      quest.count?.(folder, totals);
    };
    return searchZone(placed, { start, live, hiderFor }, { ...quest, visit, count }, signal).catch(
      blaming(placed.top),
    );
  }

  /** Whether the page would come to a folder from the open one. */
  const isReachable = (top: string): boolean =>
    top !== here &&
    top.startsWith(here) &&
    ancestorsOf(top, here)
      .slice(0, -1)
      .every((path) => !hiderFor(parentPath(path))(decodeName(segmentsOf(path).at(-1) ?? '')));

  /** Reads what indexes hold, and gives the walk for the rest. */
  async function readIndexes(signal: AbortSignal): Promise<Walk | undefined> {
    const known = subfolders ?? terrain.entries;
    const hasSubfolders = !known || visibleIn(known).some(isFolder);
    if (isTyped && known) {
      visit(here, visibleIn(known));
      await pause(PAUSE.index, signal);
    }
    const placed =
      terrain.indexes.areUsed &&
      hasSubfolders &&
      (await findIndex(terrain, quest, signal, unusable));
    const starts: string[] = [];
    const covered: string[] = [];
    const zones: string[] = [];
    const leave = ({ borders, added }: Remainder): void => {
      for (const { path, stop } of borders) (stop === 'zone' ? zones : starts).push(path);
      for (const path of added) starts.push(path);
    };
    if (placed) {
      const live = visibleIn(known ?? (await list(here, { signal })).entries);
      report.folders++;
      if (!subfolders) visit(here, live);
      leave(await readZone(placed, here, live, signal));
    } else
      for (const path of subfolders?.map((entry) => entryPath(here, entry)) ?? [here])
        starts.push(path);
    if (isUnasked) {
      report.unvisited = [...zones, ...starts];
      return undefined;
    }

    // Without an index of its own, the folder may still lie above some that are known.
    const below = placed ? [] : terrain.indexes.tops.filter(isReachable).sort();
    for (const top of below)
      if (!below.some((other) => other !== top && top.startsWith(other))) zones.push(top);
    for (const top of zones) {
      if (isStopped) return undefined;
      const inner = await indexAmong(
        unusable.includes(top) ? [] : [top],
        top,
        terrain,
        quest,
        signal,
      );
      if (inner) leave(await readZone(inner, top, undefined, signal));
      if (below.includes(top) === Boolean(inner)) (inner ? covered : starts).push(top);
    }
    if (isStopped || !starts.length) return undefined;
    if (isTyped) await pause(PAUSE.walk, signal);
    return createWalk(
      isTyped ? withRecentListings(list) : list,
      { ...terrain, covered },
      starts,
      visit,
      report,
    );
  }

  /** No result of an index stands unless all of it could be read. One that fails twice gives way to the walk. */
  async function begin(signal: AbortSignal): Promise<Walk | undefined> {
    const attempt = new AbortController();
    Object.assign(report, emptyReport());
    isStopped = false;
    try {
      return await readIndexes(AbortSignal.any([signal, attempt.signal]));
    } catch (error) {
      attempt.abort();
      if (!(error instanceof IndexFailure)) throw error;
      const { top } = error;
      if (suspect.includes(top)) {
        console.warn(error);
        unusable.push(top);
        report.isIndexUnused = true;
      } else {
        suspect.push(top);
        forgetIndex(top, terrain);
      }
      quest.restart();
      return begin(signal);
    }
  }

  /** A walk goes on where it was. Indexes are read anew, which is quick. */
  async function run(signal: AbortSignal): Promise<WalkReport> {
    try {
      if (!walk && report.error) quest.restart();
      walk ??= await begin(signal);
    } catch (error) {
      return Object.assign(report, { owed: owedBy(terrain), error });
    }
    return walk?.run(signal) ?? report;
  }

  return { report, run };
}
