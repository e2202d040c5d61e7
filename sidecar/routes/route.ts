import { entryOf } from '../disk.ts';
import { Missing, notFound, Refusal, refusalFor } from '../refusal.ts';
import { type Answer, json } from '../request/answer.ts';
import type { Exchange } from '../request/exchange.ts';
import { parsePath, requireReadable } from '../request/gate.ts';
import { admit, isMissing, looseSegments, requireHarmless } from './admit.ts';
import { checksum } from './checksum.ts';
import { routeFolder } from './folder.ts';
import { findPageFile } from './page-file.ts';
import { refused } from './refused.ts';
import { asksForIndex, searchIndex } from './search-index.ts';

const MISSING: Answer = { kind: 'pass', reason: 'missing' };

function otherMethod({ req: { method, headers }, settings }: Exchange): Answer {
  const isPreflight =
    method === 'OPTIONS' && /^(?:GET|HEAD)$/.test(`${headers['access-control-request-method']}`);
  if (!isPreflight || !settings.cors) return { kind: 'pass', reason: 'method' };
  return {
    kind: 'empty',
    status: 204,
    headers: {
      'Access-Control-Allow-Methods': 'GET, HEAD',
      'Access-Control-Allow-Headers': headers['access-control-request-headers'] ?? '',
    },
  };
}

async function exists(exchange: Exchange, segments: string[]): Promise<Answer> {
  try {
    await admit(exchange, segments);
    return json({ exists: true });
  } catch (error) {
    if (refusalFor(error)?.status !== 404) throw error;
    return refused(exchange, notFound(), { exists: false });
  }
}

async function routePath(exchange: Exchange, segments: string[]): Promise<Answer> {
  const { query, settings } = exchange;
  if (query.has('exists')) return exists(exchange, segments);
  if (asksForIndex(exchange, segments)) return searchIndex(exchange, segments.slice(0, -1));
  const mayBePageFile =
    settings.ui && segments[0] === '_autoindex' && !query.has('info', 'checksum');
  const pageFile = mayBePageFile && (await findPageFile(exchange, segments));
  if (pageFile) return pageFile;

  const target = await admit(exchange, segments);
  if (query.has('checksum')) return checksum(exchange, target);
  if (target.stats.isDirectory()) return routeFolder(exchange, target);
  if (query.has('info')) return json(entryOf(segments.at(-1) ?? '', target.stats));
  if (target.stats.isSymbolicLink()) throw notFound();
  // Opening a pipe would hold the next handler for ever.
  if (!target.stats.isFile()) throw new Refusal(403, 'Not a regular file');
  await requireReadable(target);
  return { kind: 'pass', reason: 'file', file: target };
}

/** A missing path is passed on only if nothing guarded lies there, however it is read. */
async function routeOrPass(exchange: Exchange): Promise<Answer> {
  const { path } = exchange;
  if (/%2f/i.test(path) && (await isMissing(exchange, looseSegments(exchange)))) return MISSING;
  const segments = parsePath(path);
  try {
    return await routePath(exchange, segments);
  } catch (error) {
    if (!(error instanceof Missing)) throw error;
    await requireHarmless(exchange, segments);
    if (/%5c|\\/i.test(path)) await isMissing(exchange, looseSegments(exchange));
    return MISSING;
  }
}

export async function route(exchange: Exchange): Promise<Answer> {
  const { req, settings, path } = exchange;
  if (req.method !== 'GET' && req.method !== 'HEAD') return otherMethod(exchange);
  return settings.fallthrough ? routeOrPass(exchange) : routePath(exchange, parsePath(path));
}
