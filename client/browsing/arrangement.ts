import { literalGlob } from '../../core/glob.ts';
import type { Arrangement } from '../../core/listing.ts';
import { arrangementQuery, DEFAULT_ARRANGEMENT } from '../../core/window.ts';
import { serverOffers } from '../source/server.ts';
import { type Config, configFor } from './config/config.ts';
import { readView, type View } from './view.ts';

export const hiddenGlobs = (config: Config): string[] => [
  ...new Set([
    ...DEFAULT_ARRANGEMENT.hide,
    ...config.ignoreEntries.map(literalGlob),
    ...config.hide,
  ]),
];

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
