import { useEffect, useMemo, useState } from 'preact/hooks';
import type { Entry } from '../../../core/entry.ts';
import { changeView } from '../../browsing/folder.ts';
import { sourceOf } from '../../browsing/neighbours.ts';
import { isSortedHere, shownPane } from '../../browsing/pane.ts';
import { leaveLayer } from '../../browsing/router.ts';
import { state } from '../../browsing/state.ts';
import type { Subject } from '../../listing/feature.ts';
import { viewerChanges } from '../../listing/slots.ts';
import { previewQuery } from '../../viewers/preview-url.ts';
import { seriesOf } from '../../viewers/series.ts';

/** In a paged folder, so many rows on each side are fetched to step to. */
const ROWS_AROUND = 20;

export const closePreview = (): void => leaveLayer(...Object.keys(previewQuery('')));

/** A link may name a file that is filtered out, hidden, or not listed at all. */
function entryNamed(name: string): Entry {
  const { rows } = shownPane().state;
  const entry =
    rows.at(rows.indexOf(name)) ?? state.listing.entries.find((each) => each.name === name);
  return entry ?? { name, type: 'file', mtime: '' };
}

/** A file of the open folder, as the subject of the preview. It is opened anew when `openings` changes. */
export function useFile(name: string, openings: number): Subject {
  const { path } = state;
  const { rows } = shownPane().state;
  const [loaded, setLoaded] = useState<Entry[]>();
  const entry = useMemo(() => entryNamed(name), [rows, name]);
  const source = useMemo(() => sourceOf(entry), [path, name, openings]);

  useEffect(() => {
    const index = rows.bytes === undefined ? rows.indexOf(name) : -1;
    if (index < 0) return;
    rows.load(Math.max(index - ROWS_AROUND, 0), index + ROWS_AROUND).then(setLoaded, console.warn);
  }, [rows, name]);

  return useMemo(() => {
    const shelf = {
      rows,
      isSortedHere: isSortedHere(),
      // Opening one can mean a large transfer.
      entersArchives: false,
      sourceOf: (each: Entry) => sourceOf(each, path),
      open: (other: string) => changeView(previewQuery(other)),
      close: closePreview,
    };
    return { entry, source, series: seriesOf(shelf, entry) };
  }, [rows, entry, source, loaded, viewerChanges.count]);
}
