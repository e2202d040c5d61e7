// What a walk or a sweep below the open folder must know of the page.
import { folderPath } from '../../core/links.ts';
import { compileHide } from '../../core/listing.ts';
import { backend } from '../source/backend/backend.ts';
import type { SearchTerrain } from '../source/search/sweep-types.ts';
import { ASSET_BASE } from '../source/urls.ts';
import { hiddenGlobs } from './arrangement.ts';
import { configFor } from './config/config.ts';
import { memoryOf } from './history/memory.ts';
import { state } from './state.ts';

const MAX_REMEMBERED = 20;
const remembered = memoryOf<string[]>('indexes', 1);
/** No index lies above the folder that holds `_autoindex/`, if the listing lies in it. */
const HOME = folderPath(new URL('..', ASSET_BASE).pathname);

function knownTops(): string[] {
  const { searchIndex } = state.config;
  if (!searchIndex) return [];
  const configured = [searchIndex]
    .flat()
    .filter((each) => typeof each === 'string' && each !== 'auto');
  const ofServer = backend.can.index ? [HOME] : [];
  return [
    ...new Set([
      ...(configured as string[]).map(folderPath),
      ...ofServer,
      ...(remembered.get('tops') ?? []),
    ]),
  ];
}

function note(top: string, hasIndex: boolean): void {
  const others = (remembered.get('tops') ?? []).filter((each) => each !== top);
  remembered.set('tops', (hasIndex ? [...others, top] : others).slice(-MAX_REMEMBERED));
}

/** Whether the page may ask for an index although nobody searches. */
export const expectsIndex = (): boolean =>
  state.config.searchIndex === true || knownTops().some((top) => state.path.startsWith(top));

/** It hides what the page hides. */
export function terrainBelow(): SearchTerrain {
  const { path, listing, config } = state;
  const root = path.startsWith(HOME) ? HOME : '/';
  return {
    here: path,
    entries: listing.paging ? undefined : listing.entries,
    maxFolders: config.searchMaxFolders,
    hiderFor: (folder) => compileHide(hiddenGlobs(configFor(folder))),
    indexes: { areUsed: config.searchIndex !== false, root, tops: knownTops(), note },
  };
}
