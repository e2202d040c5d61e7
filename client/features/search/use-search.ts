import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import type { Entry } from '../../../core/entry.ts';
import { fold, type Matcher } from '../../../core/filter.ts';
import { state, update } from '../../browsing/state.ts';
import { walkBelow } from '../../browsing/walk-below.ts';
import type { WalkReport } from '../../source/listings/walk.ts';
import { isAbort } from '../../source/requests/http-error.ts';

export const MAX_RESULTS = 1000;

export interface Hit {
  /** The URL path of the folder that holds the entry. */
  folder: string;
  entry: Entry;
}

interface Progress {
  hits: Hit[];
  /** More matched than MAX_RESULTS. */
  isFull: boolean;
  report?: WalkReport;
  error?: unknown;
  phase: 'running' | 'done' | 'cancelled' | 'failed';
}

/** Searches below the current folder for as long as the calling component is drawn. */
export function useSearch(matcher: Matcher): Progress & { cancel: () => void } {
  const [, redraw] = useState({});
  const progress = useMemo<Progress>(() => ({ hits: [], isFull: false, phase: 'running' }), []);
  const running = useMemo(() => new AbortController(), []);

  useLayoutEffect(() => {
    // Folders arrive faster than a long table can be drawn.
    const ticker = setInterval(() => redraw({}), 120);
    const finish = (phase: Progress['phase']): void => {
      clearInterval(ticker);
      progress.phase = phase;
      redraw({});
      // A preview or the selection bar counts these rows.
      if (!running.signal.aborted) update();
    };
    walkBelow([state.path], running.signal, (folder, entries, report) => {
      progress.report = report;
      for (const entry of entries.filter(({ name }) => matcher(fold(name)))) {
        if (progress.hits.length < MAX_RESULTS) progress.hits.push({ folder, entry });
        else progress.isFull = true;
      }
      return !progress.isFull;
    }).then(
      (report) => {
        progress.report = report;
        finish('done');
      },
      (error: unknown) => {
        progress.error = error;
        finish(isAbort(error) ? 'cancelled' : 'failed');
      },
    );
    return () => running.abort();
  }, []);

  return { ...progress, cancel: () => running.abort() };
}
