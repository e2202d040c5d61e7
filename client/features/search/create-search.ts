import { decodeName } from '../../../core/links.ts';
import { update } from '../../browsing/state.ts';
import { backend } from '../../source/backend/backend.ts';
import { type Found, foundAt, ownOf } from '../../source/listings/found-rows.ts';
import type { WalkReport } from '../../source/listings/walk.ts';
import type { SearchTerrain } from '../../source/search/sweep-types.ts';
import type { Collector } from './collectors.ts';

/** Folders arrive faster than a long table can be drawn. */
const REDRAW_MILLISECONDS = 120;

/** What a search has found so far. */
export interface Results {
  readonly found: Found[];
  /** More matched than there is room for. */
  isFull: boolean;
  report: WalkReport;
}

export interface Search extends Results {
  phase: 'paused' | 'running' | 'ended';
  /** Reads the folders that have not been read. */
  run(): Promise<void>;
  /** A search that is `paused` goes on by itself when it is shown again. */
  stop(phase: 'paused' | 'ended'): void;
}

export const endedSearch = (results: Results): Search => ({
  ...results,
  phase: 'ended',
  async run() {},
  stop() {},
});

/** `earlier` is what was found for the letters before. Those that still match stand in until the first results come. */
export function createSearch(
  terrain: SearchTerrain,
  collect: () => Collector,
  earlier: Found[] = [],
): Search {
  let collector = collect();
  let control = new AbortController();
  let running: Promise<unknown> = Promise.resolve();
  let hasFoundBelow = false;
  const standIns = earlier.filter((entry) => entry.below && collector.wants(ownOf(entry).name));
  let withStandIns: { own: Found[]; all: Found[] } | undefined;

  const { literals, since, wants } = collector;
  const sweep = backend.sweep(terrain, {
    literals,
    wants,
    since: since && (() => collector.since?.() ?? 0),
    visit(folder, entries) {
      const below = decodeName(folder.slice(terrain.here.length));
      // The first results do not wait for the next redraw.
      if (!hasFoundBelow && below && entries.length) {
        hasFoundBelow = true;
        setTimeout(update);
      }
      search.isFull ||= !entries.every((entry) => collector.add(foundAt(below, entry)));
      return !search.isFull;
    },
    restart() {
      [collector, search.isFull] = [collect(), false];
    },
  });

  const search: Search = {
    get found() {
      const own = collector.found();
      if (hasFoundBelow || search.phase === 'ended' || !standIns.length) return own;
      if (withStandIns?.own !== own) withStandIns = { own, all: own.concat(standIns) };
      return withStandIns.all;
    },
    isFull: false,
    report: sweep.report,
    phase: 'paused',
    async run() {
      const own = new AbortController();
      [control, search.phase] = [own, 'running'];
      const ticker = setInterval(update, REDRAW_MILLISECONDS);
      running = running.then(() => sweep.run(own.signal));
      await running;
      clearInterval(ticker);
      if (!own.signal.aborted) search.phase = 'ended';
      update();
    },
    stop(phase) {
      if (search.phase === 'running') search.phase = phase;
      control.abort();
    },
  };
  return search;
}
