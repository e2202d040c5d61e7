import { folderPath } from '../../core/links.ts';
import { ASSET_BASE } from '../source/urls.ts';

const HOME = folderPath(new URL('..', ASSET_BASE).pathname);

/** The top of what the server lists: the folder that holds `_autoindex/`, if `path` lies in it. */
export const homeOf = (path: string): string => (path.startsWith(HOME) ? HOME : '/');
