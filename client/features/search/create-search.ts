import { compileFilter, fold } from '../../../core/filter.ts';
import { decodeName } from '../../../core/links.ts';
import { state, update } from '../../browsing/state.ts';
import { walkBelow } from '../../browsing/walk-below.ts';
import { type Found, foundAt } from '../../source/listings/found-rows.ts';
import type { WalkReport } from '../../source/listings/walk.ts';

export const MAX_RESULTS = 1000;
/** Folders arrive faster than a long table can be drawn. */
const REDRAW_MILLISECONDS = 120;

/** What a search has found so far. */
export interface Results {
  found: Found[];
  /** More matched than MAX_RESULTS. */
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

/** A search below the open folder. */
export function createSearch(wanted: string): Search {
  const [top, matches] = [state.path, compileFilter(wanted, false)];
  let control = new AbortController();
  let running: Promise<unknown> = Promise.resolve();

  const walk = walkBelow([top], (folder, entries) => {
    const below = decodeName(folder.slice(top.length));
    for (const entry of entries.filter(({ name }) => matches(fold(name)))) {
      if (search.found.length < MAX_RESULTS) search.found.push(foundAt(below, entry));
      else search.isFull = true;
    }
    return !search.isFull;
  });

  const search: Search = {
    found: [],
    isFull: false,
    report: walk.report,
    phase: 'paused',
    async run() {
      const own = new AbortController();
      [control, search.phase] = [own, 'running'];
      const ticker = setInterval(update, REDRAW_MILLISECONDS);
      running = running.then(() => walk.run(own.signal));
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
