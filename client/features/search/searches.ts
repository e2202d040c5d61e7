// Each entry of the history keeps its search, so that Back shows the same results.
import { meantBy } from '../../../core/filter.ts';
import { currentEntry, shownEntry } from '../../browsing/history/entry.ts';
import { arrival } from '../../browsing/history/history.ts';
import { memoryOf } from '../../browsing/history/memory.ts';
import type { Pane } from '../../browsing/pane.ts';
import { state, update } from '../../browsing/state.ts';
import { terrainBelow } from '../../browsing/terrain.ts';
import type { View } from '../../browsing/view.ts';
import type { Found } from '../../source/listings/found-rows.ts';
import { matching, newest } from './collectors.ts';
import { createSearch, endedSearch, type Results, type Search } from './create-search.ts';
import { recentPane, resultsPane } from './panes.ts';
import { wanted } from './wanted.ts';

const MAX_KEPT = 20;

/** How a search has come about. */
interface Origin {
  /** By typing, after a search that had found these. */
  typedAfter?: Found[];
  signsIn?: boolean;
}

export interface Shown extends Origin {
  key: string;
  search: Search;
  pane: Pane;
}

const kept = new Map<string, Shown>();
/** As Back begins, the page still draws the view of the entry that is left. */
const ofView = new WeakMap<View, Shown>();
/** For a return from another page. */
const stored = memoryOf<Results>('results', 3);
/** A reload asks for fresh results. */
const reloaded = arrival()?.type === 'reload' && currentEntry().rowsId;

const keyFor = (query: string): string => `${shownEntry().rowsId} ${state.path} ${query}`;

/** An empty query stands for the recent changes. */
function create(query: string, origin: Origin, results?: Results | false): Shown {
  const { typedAfter, signsIn } = origin;
  const terrain = { ...terrainBelow(), signsIn, isTyped: Boolean(typedAfter) };
  const search = results
    ? endedSearch(results)
    : createSearch(terrain, query ? () => matching(query) : newest, typedAfter);
  function typeOn(filter: string): boolean {
    const goesOn = Boolean(filter.trim() && (typedAfter || search.report.indexed));
    if (goesOn && meantBy(filter) !== query) prepareTyped(filter, search.found, signsIn);
    return goesOn;
  }
  const pane = query ? resultsPane(search, Boolean(typedAfter), typeOn) : recentPane(search);
  const shown = { ...origin, key: keyFor(query), search, pane };
  kept.delete(shown.key);
  kept.set(shown.key, shown);
  if (kept.size > MAX_KEPT) kept.delete(kept.keys().next().value ?? '');
  return shown;
}

/** Call it before the URL gets the new text. */
export function prepareTyped(filter: string, earlier: Found[] = [], signsIn?: boolean): void {
  create(meantBy(filter), { typedAfter: earlier, signsIn });
}

function open(): Shown {
  const key = keyFor(wanted());
  return kept.get(key) ?? create(wanted(), {}, shownEntry().rowsId !== reloaded && stored.get(key));
}

export function shownSearch(): Shown {
  const shown = ofView.get(state.view) ?? open();
  ofView.set(state.view, shown);
  return shown;
}

/** With `signsIn`, the browser may ask for the password of each locked folder. */
export function searchAgain(signsIn = shownSearch().signsIn): void {
  ofView.set(state.view, create(wanted(), { signsIn }));
  update();
}

/** Stores the results of a search that owes no folder. */
export function store({ key, search: { phase, found, isFull, report } }: Shown): void {
  // Only whether any folder lies past the limit is shown, and thousands may.
  const brief = { ...report, unvisited: report.unvisited.slice(0, 1) };
  if (phase === 'ended' && !report.error) stored.set(key, { found, isFull, report: brief });
}
