import { compileHide } from '../../core/listing.ts';
import { backend } from '../source/backend/backend.ts';
import type { Visitor, Walk } from '../source/listings/walk.ts';
import { hiddenGlobs } from './arrangement.ts';
import { configFor } from './config/config.ts';
import { state } from './state.ts';

/** A walk from `starts`, which lie in the open folder or are it. It hides what the page hides. */
export function walkBelow(starts: string[], visit: Visitor): Walk {
  const { path, listing, config } = state;
  const terrain = {
    here: path,
    entries: listing.paging ? undefined : listing.entries,
    maxFolders: config.searchMaxFolders,
    hiderFor: (folder: string) => compileHide(hiddenGlobs(configFor(folder))),
  };
  return backend.walk(terrain, starts, visit);
}
