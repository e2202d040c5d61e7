// What a walk or a sweep below the open folder must know of the page.

import { folderPath } from '../../core/links.ts';
import { compileHide } from '../../core/listing.ts';
import { backend } from '../source/backend/backend.ts';
import type { SearchTerrain } from '../source/search/sweep-types.ts';
import { hiddenGlobs } from './arrangement.ts';
import { configFor } from './config/config.ts';
import { memoryOf } from './history/memory.ts';
import { homeOf } from './home.ts';
import { state } from './state.ts';

const MAX_REMEMBERED = 20;
const remembered = memoryOf<string[]>('indexes', 1);

function knownTops(): string[] {
  const { searchIndex } = state.config;
  if (!searchIndex) return [];
  const configured = [searchIndex]
    .flat()
    .filter((each) => typeof each === 'string' && each !== 'auto');
  const ofServer = backend.can.index ? [homeOf(state.path)] : [];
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
  return {
    here: path,
    entries: listing.paging ? undefined : listing.entries,
    maxFolders: config.searchMaxFolders,
    hiderFor: (folder) => compileHide(hiddenGlobs(configFor(folder))),
    indexes: { areUsed: config.searchIndex !== false, root: homeOf(path), tops: knownTops(), note },
  };
}
