import { folderPath } from '../../core/links.ts';
import { ASSET_BASE } from '../source/urls.ts';
import { state } from './state.ts';
import { readStored, writeStored } from './storage.ts';

const KEY = 'dirlight-closed';
const closed = readStored('sessionStorage', KEY);

/** The top of the listing: as configured, else the folder that holds `_autoindex/`. */
export function rootPath(): string {
  const roots = [state.config.listingRoot, new URL('..', ASSET_BASE).pathname];
  const containing = roots
    .map((root) => root && folderPath(root))
    .find((root) => root && state.path.startsWith(root));
  return containing || '/';
}

/** Whether to link to this ancestor of the current folder. */
export const isOpen = (path: string): boolean =>
  path !== state.path && path.startsWith(rootPath()) && !closed[path];

/** Notes an ancestor that the server refused, so that nothing links to it again in this tab. */
export function markClosed(path: string): void {
  closed[path] = true;
  writeStored('sessionStorage', KEY, closed);
}
