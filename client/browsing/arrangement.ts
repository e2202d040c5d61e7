import type { Entry } from '../../core/entry.ts';
import { literalGlob } from '../../core/glob.ts';
import { type Arrangement, compileHide } from '../../core/listing.ts';
import { arrangementQuery, DEFAULT_ARRANGEMENT } from '../../core/window.ts';
import type { Listing } from '../source/listings/parse-listing.ts';
import { serverOffers } from '../source/server.ts';
import { type Config, configFor } from './config/config.ts';
import { readView, type View } from './view.ts';

const SAMPLE_SIZE = 200;

export const hiddenGlobs = (config: Config): string[] => [
  ...new Set([
    ...DEFAULT_ARRANGEMENT.hide,
    ...config.ignoreEntries.map(literalGlob),
    ...config.hide,
  ]),
];

/** Entries from all over a listing, but for the hidden ones. */
export function sampleOf(listing: Listing, config: Config): Entry[] {
  const entries = Array.isArray(listing) ? listing : listing.entries;
  const length = Math.min(entries.length, SAMPLE_SIZE);
  const isHidden = compileHide(hiddenGlobs(config));
  return Array.from(
    { length },
    (_, at) => entries[Math.floor((at * entries.length) / length)] as Entry,
  ).filter(({ name }) => !isHidden(name));
}

export function arrangementOf(config: Config, { sort, order, filter }: View): Arrangement {
  const { foldersFirst, caseSensitive, naturalSort } = config;
  return {
    sort,
    order,
    filter,
    foldersFirst,
    caseSensitive,
    naturalSort,
    hide: hiddenGlobs(config),
  };
}

/** What to add to `?format=json` so that the sidecar may answer with the first rows only. */
export function firstRowsQuery(path: string, search: string): string {
  if (!serverOffers('sidecar')) return '';
  const config = configFor(path);
  return `&window=0&${arrangementQuery(arrangementOf(config, readView(search, config)))}`;
}
