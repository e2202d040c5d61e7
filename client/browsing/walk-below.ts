import { compileHide } from '../../core/listing.ts';
import { type Visitor, type WalkReport, walk } from '../source/listings/walk.ts';
import { hiddenGlobs } from './arrangement.ts';
import { configFor } from './config/config.ts';
import { state } from './state.ts';

/** Walks from `starts`, which lie in the open folder or are it, and hides what the page hides. */
export function walkBelow(
  starts: string[],
  signal: AbortSignal,
  visit: Visitor,
): Promise<WalkReport> {
  const { path, listing, config } = state;
  const terrain = {
    here: path,
    entries: Array.isArray(listing) ? listing : undefined,
    maxFolders: config.searchMaxFolders,
    hiderFor: (folder: string) => compileHide(hiddenGlobs(configFor(folder))),
  };
  return walk(terrain, starts, signal, visit);
}
