import { decodeName, segmentsOf } from '../../core/links.ts';
import { server } from '../source/backend/server.ts';
import { homeOf } from './home.ts';
import { state } from './state.ts';

/** Undefined for a top folder that has none. */
export function folderNameOf(path: string): string | undefined {
  if (server.can.hideToken && path === homeOf(path)) return state.config.siteTitle ?? undefined;
  const segment = segmentsOf(path).at(-1);
  return segment && decodeName(segment);
}
