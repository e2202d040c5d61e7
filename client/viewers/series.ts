// Which rows a preview steps through. The rules are the same for a folder and for an archive.
import type { Entry } from '../../core/entry.ts';
import { naturalOrder } from '../../core/order.ts';
import { t } from '../languages/translate.ts';
import type { Series, Viewer } from '../listing/feature.ts';
import { chosenViewer, viewerFor } from '../listing/slots.ts';
import type { ByteSource } from '../source/bytes/byte-source.ts';
import type { Rows } from '../source/listings/rows.ts';

type Test = (viewer: Viewer, name: string) => boolean;
type Neighbours = [previous: Entry | undefined, next: Entry | undefined];

/** The rows that a series is made of, and how to move among them. */
export interface Shelf extends Pick<Series, 'close'> {
  rows: Rows;
  /** Whether the visitor has sorted these very rows. */
  isSortedHere: boolean;
  /** Whether a step may lead from any file into an archive. */
  entersArchives: boolean;
  sourceOf(entry: Entry): ByteSource;
  open(name: string): void;
}

function passes(entry: Entry | undefined, fits: Test): entry is Entry {
  const viewer = entry?.type === 'file' && viewerFor(entry.name);
  return Boolean(viewer && fits(viewer, entry.name));
}

/** Among the rows that are at hand. */
const filesWhere = (rows: Rows, fits: Test): Entry[] =>
  Array.from({ length: rows.length }, (_, at) => rows.at(at)).filter((entry) =>
    passes(entry, fits),
  );

/** The nearest row in one direction that fits. */
function nearest(rows: Rows, index: number, step: number, fits: Test): Entry | undefined {
  if (index < 0) return undefined;
  for (let at = index + step; rows.at(at); at += step)
    if (passes(rows.at(at), fits)) return rows.at(at);
  return undefined;
}

/** A sort that was chosen for another folder must not shuffle an album. */
export function tracksOf({ rows, isSortedHere }: Pick<Shelf, 'rows' | 'isSortedHere'>): Entry[] {
  const tracks = filesWhere(rows, ({ group }) => group === 'album');
  if (isSortedHere) return tracks;
  return naturalOrder(tracks.map(({ name }) => name)).map((at) => tracks[at] as Entry);
}

const isInGallery: Test = ({ group }) => group === 'gallery';

/** The stops of a file that has no gallery or album to keep to. */
function isStopFrom(from: Viewer | undefined, { entersArchives }: Shelf): Test {
  const skipsArchives = !entersArchives && from?.group !== 'archive';
  const skipsSubtitles = from?.group === 'gallery';
  return ({ group }, name) =>
    !(skipsArchives && group === 'archive') && !(skipsSubtitles && /\.(?:srt|vtt)$/i.test(name));
}

export function seriesOf(shelf: Shelf, entry: Entry): Series {
  const { rows, sourceOf, close } = shelf;
  const index = rows.indexOf(entry.name);
  const viewer = chosenViewer(entry.name);
  const isAlike: Test = (other) => other === viewer;
  const positionIn = (list: Entry[]): number => list.findIndex(({ name }) => name === entry.name);
  const around = (fits: Test): Neighbours => [
    nearest(rows, index, -1, fits),
    nearest(rows, index, 1, fits),
  ];

  const album = viewer?.group === 'album' && index >= 0 ? tracksOf(shelf) : undefined;
  const inAlbum: Neighbours | undefined = album && [
    album[positionIn(album) - 1],
    album[positionIn(album) + 1],
  ];
  const inGroup = viewer?.group === 'gallery' ? around(isInGallery) : inAlbum;
  const [previous, next] = inGroup?.some(Boolean) ? inGroup : around(isStopFrom(viewer, shelf));

  const isCounted = viewer?.group === 'gallery' && index >= 0 && rows.bytes !== undefined;
  const gallery = isCounted ? filesWhere(rows, isInGallery) : [];
  const goTo: Series['goTo'] = (file) => file && shelf.open(file.name);
  return {
    previous: previous && sourceOf(previous),
    next: next && sourceOf(next),
    position: isCounted
      ? t('matches', { count: positionIn(gallery) + 1, all: gallery.length })
      : '',
    alike: () => (index < 0 ? [entry] : (album ?? filesWhere(rows, isAlike))).map(sourceOf),
    advance: () => goTo(inAlbum ? inAlbum[1] : nearest(rows, index, 1, isAlike)),
    goTo,
    close,
  };
}
