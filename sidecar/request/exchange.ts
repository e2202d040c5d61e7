import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Folders } from '../folders/folders.ts';
import type { Slots } from '../folders/slots.ts';
import type { Settings } from '../options.ts';
import { Refusal } from '../refusal.ts';
import type { ServedIndexes } from '../search-index/served-indexes.ts';
import type { Query } from './query.ts';

/** One request, and what its route needs to answer it. */
export interface Exchange {
  req: IncomingMessage;
  res: ServerResponse;
  settings: Settings;
  folders: Folders;
  indexes: ServedIndexes;
  /** Turns for heavy requests. */
  jobs: Slots;
  /** The URL's path below the mount point, still escaped. */
  path: string;
  query: Query;
  /** Fires when the client has gone. */
  signal: AbortSignal;
  startedAt: number;
}

/** Only a plain host counts as one. What is left of any other makes a path that the gate refuses. */
const URL_PARTS = /^(https?:\/\/(?:[\w.-]+|\[[\da-f:.]+\])(?::\d*)?)?([^?#]*)(\?[^#]*)?/i;

export function splitUrl(url = '/'): { origin: string; path: string; search: string } {
  const [, origin = '', path = '', search = ''] = URL_PARTS.exec(url) ?? [];
  return { origin, path: path || '/', search };
}

/** Node hands over unescaped bytes as Latin-1. */
export const escapeRawBytes = (path: string): string =>
  path.replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16)}`);

/** The URL as the client sent it, before Express or connect cut off the mount path. */
export const originalUrl = (req: IncomingMessage & { originalUrl?: string }): string =>
  req.originalUrl ?? req.url ?? '/';

export const lacksSlash = ({ req }: Exchange): boolean =>
  !splitUrl(originalUrl(req)).path.endsWith('/');

/** The same test as in nginx/server.conf. */
export const isBrowser = ({ req }: Exchange): boolean =>
  /^text\/html.*application\/xhtml\+xml/.test(req.headers.accept ?? '');

/**
 * A link from this request's URL to the folder that it names. It is relative, so it holds behind
 * any proxy and cannot name another host.
 */
export function folderLink({ req }: Exchange): string {
  const { path } = splitUrl(originalUrl(req));
  const name = path.slice(path.lastIndexOf('/') + 1).replaceAll('\\', '%5C');
  return name ? `./${name}/` : './';
}

export function requireOption(
  { settings }: Exchange,
  option: 'recursive' | 'du' | 'checksum',
): void {
  if (!settings[option])
    throw new Refusal(403, `?${option} is switched off; the "${option}" option allows it`);
}
