import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import type { Entry } from '../../../core/entry.ts';
import { fold, type Matcher } from '../../../core/filter.ts';
import { state, update } from '../../browsing/state.ts';
import { walkBelow } from '../../browsing/walk-below.ts';
import type { WalkReport } from '../../source/listings/walk.ts';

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
  report: WalkReport;
  isRunning: boolean;
  cancel(): void;
  /** Reads the folders that are owed. */
  goOn(): void;
}

/** Searches below the current folder for as long as the calling component is drawn. */
export function useSearch(matcher: Matcher): Progress {
  const [, redraw] = useState({});
  const found = useMemo(() => ({ hits: [] as Hit[], isFull: false }), []);
  const walk = useMemo(
    () =>
      walkBelow([state.path], (folder, entries) => {
        for (const entry of entries.filter(({ name }) => matcher(fold(name)))) {
          if (found.hits.length < MAX_RESULTS) found.hits.push({ folder, entry });
          else found.isFull = true;
        }
        return !found.isFull;
      }),
    [],
  );
  const [run, setRun] = useState(() => new AbortController());
  const [ended, setEnded] = useState<AbortController>();

  useLayoutEffect(() => {
    // Folders arrive faster than a long table can be drawn.
    const ticker = setInterval(() => redraw({}), 120);
    walk.run(run.signal).then(() => {
      clearInterval(ticker);
      setEnded(run);
      // A preview or the selection bar counts these rows.
      if (!run.signal.aborted) update();
    });
    return () => run.abort();
  }, [run]);

  return {
    ...found,
    report: walk.report,
    isRunning: ended !== run,
    cancel: () => run.abort(),
    goOn: () => setRun(new AbortController()),
  };
}
