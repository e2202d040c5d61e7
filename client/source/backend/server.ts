// The part of the Backend that the first screen needs.
import type { ListingReader } from '../listings/listing.ts';
import { classicReader, jsonReader, overlayReader } from '../listings/readers.ts';

export interface Abilities {
  /** Other folders can be shown without loading a new page. */
  openInPlace: boolean;
  /** `?format=plain` gives a listing that needs no script. */
  listPlainly: boolean;
  /** Listed times have seconds. */
  giveSeconds: boolean;
  /** A very large folder comes in windows. */
  page: boolean;
  /** `?format=atom`. */
  feed: boolean;
  /** `?thumbnail`. */
  scalePictures: boolean;
  write: boolean;
}

export interface Server extends ListingReader {
  can: Readonly<Abilities>;
}

/** `words` say what served the page and what it offers. The classic recipe has none. */
function serverOf(words: string): Server {
  const has = (word: string): boolean => words.split(' ').includes(word);
  const can: Abilities = {
    openInPlace: words !== '',
    listPlainly: words !== '',
    giveSeconds: !has('overlay'),
    page: has('sidecar'),
    feed: has('sidecar'),
    scalePictures: has('thumbnails'),
    write: has('upload'),
  };
  if (!words) return { ...classicReader, can };
  return { ...(has('overlay') ? overlayReader : jsonReader(words, can.page)), can };
}

export const server = serverOf(document.documentElement.dataset.server ?? '');
