import { entryOf } from '../disk.ts';
import { FORMAT_NAMES, type FormatName } from '../formats/formats.ts';
import { notFound, Refusal, refusalFor } from '../refusal.ts';
import type { Exchange } from '../request/exchange.ts';
import { findFile, findTarget, isAuthorized, parsePath, type Target } from '../request/gate.ts';
import { lacksSlash, redirectToFolder, sendJson, sendRefusal } from '../request/respond.ts';
import { sendChecksum } from './checksum.ts';
import { sendListing } from './listing.ts';
import { sendPage, sendPageFile } from './page.ts';
import { sendRecursive, sendUsage } from './tree.ts';
import { readWindow } from './window.ts';

/** A file that has passed the gate and is for the next handler to send; else the request is answered. */
export type Outcome = Target | undefined;

/** The same test as in nginx/server.conf. */
const BROWSER = /^text\/html.*application\/xhtml\+xml/;

/** `authorize` is asked first, so that its refusal does not tell what exists. */
async function admit({ settings, req, path }: Exchange, segments: string[]): Promise<Target> {
  const found = findTarget(settings, segments);
  const target = await found.catch(() => undefined);
  const isFolder = target ? target.stats.isDirectory() : path.endsWith('/');
  if (!(await isAuthorized(settings, req, target ?? { segments }, isFolder)))
    throw new Refusal(403, 'Not authorized');
  if (target && !isFolder && path.endsWith('/')) throw notFound();
  return found;
}

async function sendExists(exchange: Exchange, segments: string[]): Promise<void> {
  try {
    await admit(exchange, segments);
  } catch (error) {
    if (refusalFor(error)?.status !== 404) throw error;
    return sendRefusal(exchange, notFound(), { exists: false });
  }
  return sendJson(exchange, { exists: true });
}

async function findIndexFile({ settings, req }: Exchange, { segments }: Target): Promise<Outcome> {
  for (const name of settings.index) {
    const file = await findFile(settings, req, [...segments, name]);
    if (file) return file;
  }
  return undefined;
}

/** What a folder's URL means to this client. Undefined is autoindex-json's answer. */
function variantFor({
  req,
  query,
  settings,
}: Exchange): FormatName | 'page' | 'window' | undefined {
  if (query.has('window')) return 'window';
  const format = query.choice('format', FORMAT_NAMES);
  if (format || query.has('info', 'limit', 'page')) return format;
  const accept = req.headers.accept ?? '';
  if (settings.ui && BROWSER.test(accept)) return 'page';
  if (settings.defaultFormat === 'info') return undefined;
  return accept.startsWith('application/json') ? 'json' : 'plain';
}

async function routeFolder(exchange: Exchange, target: Target): Promise<Outcome> {
  const { query } = exchange;
  // nginx/sidecar.conf adds `scope` where nginx has checked the entry, but not what lies inside.
  if (query.has('scope')) return void redirectToFolder(exchange);
  if (query.has('recursive')) return void (await sendRecursive(exchange, target));
  if (query.has('du')) return void (await sendUsage(exchange, target));

  const variant = variantFor(exchange);
  if ((variant === 'page' || variant === 'plain') && lacksSlash(exchange))
    return void redirectToFolder(exchange);
  // Where nginx would send the index file, so does the next handler.
  const isAsNginx =
    variant && !['csv', 'ndjson'].includes(variant) && !query.has('info', 'limit', 'page');
  const indexFile = isAsNginx ? await findIndexFile(exchange, target) : undefined;
  if (indexFile) return indexFile;

  if (variant === 'page') await sendPage(exchange, target);
  else if (variant === 'window') await sendJson(exchange, await readWindow(exchange, target));
  else await sendListing(exchange, target, variant);
  return undefined;
}

export async function route(exchange: Exchange): Promise<Outcome> {
  const { query, settings } = exchange;
  const segments = parsePath(exchange.path);
  if (query.has('exists')) return void (await sendExists(exchange, segments));
  const mayBePageFile =
    settings.ui && segments[0] === '_autoindex' && !query.has('info', 'checksum');
  if (mayBePageFile && (await sendPageFile(exchange, segments))) return undefined;

  const target = await admit(exchange, segments);
  if (query.has('checksum')) return void (await sendChecksum(exchange, target));
  if (target.stats.isDirectory()) return routeFolder(exchange, target);
  if (query.has('info'))
    return void (await sendJson(exchange, entryOf(segments.at(-1) ?? '', target.stats)));
  if (target.stats.isFile()) return target;
  // Opening a pipe would hold the next handler for ever.
  throw target.stats.isSymbolicLink() ? notFound() : new Refusal(403, 'Not a regular file');
}
