import type { Entry } from '../../core/entry.ts';
import { meantBy } from '../../core/filter.ts';
import { literalGlob } from '../../core/glob.ts';
import { type Arrangement, compileHide } from '../../core/listing.ts';
import { arrangementQuery, DEFAULT_ARRANGEMENT } from '../../core/window.ts';
import { server } from '../source/backend/server.ts';
import type { Listing, ListOptions } from '../source/listings/listing.ts';
import { type Config, configFor } from './config/config.ts';
import { type Choices, readView } from './view.ts';

const SAMPLE_SIZE = 200;

export const hiddenGlobs = (config: Config): string[] => [
  ...new Set([
    ...DEFAULT_ARRANGEMENT.hide,
    ...config.ignoreEntries.map(literalGlob),
    ...config.hide,
  ]),
];

/** Entries from all over a listing, but for the hidden ones. */
export function sampleOf({ entries }: Listing, config: Config): Entry[] {
  const length = Math.min(entries.length, SAMPLE_SIZE);
  const isHidden = compileHide(hiddenGlobs(config));
  return Array.from(
    { length },
    (_, at) => entries[Math.floor((at * entries.length) / length)] as Entry,
  ).filter(({ name }) => !isHidden(name));
}

export function arrangementOf(config: Config, { sort, order, filter }: Choices): Arrangement {
  const { foldersFirst, caseSensitive, naturalSort } = config;
  return {
    sort,
    order,
    filter: meantBy(filter),
    foldersFirst,
    caseSensitive,
    naturalSort,
    hide: hiddenGlobs(config),
  };
}

/** Lets a server that pages large folders answer with the first rows only. */
export function firstRows(path: string, search: string): ListOptions {
  if (!server.can.page) return {};
  const config = configFor(path);
  const arrangement = arrangementQuery(arrangementOf(config, readView(search, config)));
  return { window: { offset: 0, arrangement } };
}
