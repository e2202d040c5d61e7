// Which rows a preview steps through.
import type { Entry } from '../../../core/entry.ts';
import type { Viewer } from '../../listing/feature.ts';
import { viewerFor } from '../../listing/slots.ts';
import type { Rows } from '../../source/rows.ts';

type Test = (viewer: Viewer, name: string) => boolean;

function passes(entry: Entry | undefined, fits: Test): entry is Entry {
  const viewer = entry?.type === 'file' && viewerFor(entry.name);
  return Boolean(viewer && fits(viewer, entry.name));
}

/** Among the rows that are at hand. */
export const filesWhere = (rows: Rows, fits: Test): Entry[] =>
  Array.from({ length: rows.length }, (_, at) => rows.at(at)).filter((entry) =>
    passes(entry, fits),
  );

/** The nearest row in one direction that fits. */
export function nearest(rows: Rows, index: number, step: number, fits: Test): Entry | undefined {
  if (index < 0) return undefined;
  for (let at = index + step; rows.at(at); at += step)
    if (passes(rows.at(at), fits)) return rows.at(at);
  return undefined;
}

export const isInGallery: Test = (viewer) => viewer.group === 'gallery';

/** The files before and after a row. A picture or film that is alone has no gallery to keep to. */
export function stopsAround(
  rows: Rows,
  index: number,
  group: Viewer['group'],
): (Entry | undefined)[] {
  const around = (fits: Test): (Entry | undefined)[] =>
    [-1, 1].map((step) => nearest(rows, index, step, fits));
  const inGallery = group === 'gallery' ? around(isInGallery) : [];
  if (inGallery.some(Boolean)) return inGallery;
  if (group === 'archive') return around(() => true);
  return around(
    (viewer, name) => viewer.group !== 'archive' && !(group && /\.(?:srt|vtt)$/i.test(name)),
  );
}
