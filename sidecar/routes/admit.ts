// Whether a request may have what its path names, and whether another handler may see it.
import { lstat } from 'node:fs/promises';
import { join } from 'node:path';
import { diskPath } from '../disk.ts';
import { Hidden, Missing, notFound } from '../refusal.ts';
import { mayHave, requireAuthorized } from '../request/authorize.ts';
import type { Exchange } from '../request/exchange.ts';
import { findTarget, parsePath, type Target } from '../request/gate.ts';

/** What static handlers add to a missing path, under their `extensions` option. */
const IMPLIED_EXTENSIONS = ['html', 'htm'];

/** `authorize` is asked first, so that its refusal does not tell what exists. */
export async function admit(exchange: Exchange, segments: string[]): Promise<Target> {
  const { settings, path } = exchange;
  const found = findTarget(settings, segments);
  const target = await found.catch(() => undefined);
  const isFolder = target ? target.stats.isDirectory() : path.endsWith('/');
  await requireAuthorized(exchange, target ?? { segments }, isFolder);
  if (target && !isFolder && path.endsWith('/')) throw notFound();
  return found;
}

/** Whether something lies at `segments` that this request may not have. */
async function isGuarded(exchange: Exchange, segments: string[]): Promise<boolean> {
  const { settings } = exchange;
  if (!(await lstat(diskPath(join(settings.root, ...segments))).catch(() => false))) return false;
  const target = await findTarget(settings, segments).catch(() => undefined);
  return !(target && (await mayHave(exchange, target)));
}

/** Refuses a missing path that a static handler could complete to a guarded file. */
export async function requireHarmless(exchange: Exchange, segments: string[]): Promise<void> {
  for (const extension of segments.length ? IMPLIED_EXTENSIONS : []) {
    if (await isGuarded(exchange, segments.with(-1, `${segments.at(-1)}.${extension}`)))
      throw new Hidden();
  }
}

/**
 * Static handlers read `%2F` as a slash, and some read a backslash so. An app's routes may take
 * them for text, as in `/packages/@scope%2Fname`. These are the names as the former would have them.
 */
export const looseSegments = ({ path }: Exchange): string[] =>
  parsePath(path.replace(/%2f|%5c|\\/gi, '/'));

/** Whether nothing at all lies at `segments`. Throws where the request may not know. */
export async function isMissing(exchange: Exchange, segments: string[]): Promise<boolean> {
  try {
    await admit(exchange, segments);
    return false;
  } catch (error) {
    if (!(error instanceof Missing)) throw error;
    await requireHarmless(exchange, segments);
    return true;
  }
}
