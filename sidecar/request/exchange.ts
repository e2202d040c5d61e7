import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Folders } from '../folders/folders.ts';
import type { Slots } from '../folders/slots.ts';
import type { Settings } from '../options.ts';
import { Refusal } from '../refusal.ts';
import type { Query } from './query.ts';

/** One request, and what its route needs to answer it. */
export interface Exchange {
  req: IncomingMessage;
  res: ServerResponse;
  settings: Settings;
  folders: Folders;
  /** Turns for heavy requests. */
  jobs: Slots;
  /** The URL's path below the mount point, still escaped. */
  path: string;
  query: Query;
  /** Fires when the client has gone. */
  signal: AbortSignal;
}

export function splitUrl(url = '/'): { path: string; search: string } {
  const [, path = '', search = ''] = /^(?:https?:\/\/[^/?]*)?([^?#]*)(\?[^#]*)?/i.exec(url) ?? [];
  return { path: path || '/', search };
}

/** The URL as the client sent it, before Express or connect cut off the mount path. */
export const originalUrl = (req: IncomingMessage & { originalUrl?: string }): string =>
  req.originalUrl ?? req.url ?? '/';

export function requireOption(
  { settings }: Exchange,
  option: 'recursive' | 'du' | 'checksum',
): void {
  if (!settings[option])
    throw new Refusal(403, `?${option} is switched off; the "${option}" option allows it`);
}
