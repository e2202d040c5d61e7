import { createHash } from 'node:crypto';
import { once } from 'node:events';
import type { ServerResponse } from 'node:http';
import { encodeBytes } from '../../core/encode-bytes.ts';
import { queryString } from '../../core/query.ts';
import { JSON_TYPE, toJson } from '../formats/json.ts';
import type { Refusal } from '../refusal.ts';
import { type Exchange, originalUrl, splitUrl } from './exchange.ts';

/** A client that reads nothing for this long gives up its turn. */
const STALL_MILLISECONDS = 30_000;

function vary(res: ServerResponse, header: string): void {
  res.setHeader('Vary', [res.getHeader('Vary') ?? [], header].flat().join(', '));
}

export function allowOrigin({ req, res, settings: { cors } }: Exchange): void {
  if (!cors) return;
  if (cors !== true) vary(res, 'Origin');
  const origin = cors === true ? '*' : cors.find((allowed) => allowed === req.headers.origin);
  if (!origin) return;
  res.setHeader('Access-Control-Allow-Origin', origin);
  res.setHeader('Access-Control-Expose-Headers', 'ETag, Link, X-Total-Count');
}

function begin(exchange: Exchange, type: string): void {
  const { res } = exchange;
  res.setHeader('Content-Type', type);
  res.setHeader('X-Content-Type-Options', 'nosniff');
  if (!res.hasHeader('Cache-Control')) res.setHeader('Cache-Control', 'no-cache');
  vary(res, 'Accept');
  allowOrigin(exchange);
}

/** Sends a body that is at hand whole, with an ETag made from its bytes. */
export async function sendBody(
  exchange: Exchange,
  type: string,
  body: Iterable<Uint8Array> | AsyncIterable<Uint8Array>,
): Promise<void> {
  const { req, res } = exchange;
  const hash = createHash('sha1');
  const chunks: Uint8Array[] = [];
  for await (const chunk of body) {
    hash.update(chunk);
    chunks.push(chunk);
  }
  begin(exchange, type);
  const etag = `"${hash.digest('base64url')}"`;
  res.setHeader('ETag', `W/${etag}`);
  const known = req.headers['if-none-match'];
  if (known === '*' || known?.includes(etag)) return void res.writeHead(304).end();
  res.setHeader(
    'Content-Length',
    chunks.reduce((sum, { length }) => sum + length, 0),
  );
  await write(exchange, chunks);
}

async function write(
  { req, res, signal }: Exchange,
  chunks: Iterable<Uint8Array> | AsyncIterable<Uint8Array>,
): Promise<void> {
  for await (const chunk of req.method === 'HEAD' ? [] : chunks) {
    signal.throwIfAborted();
    if (res.write(chunk)) continue;
    const stall = setTimeout(() => res.destroy(), STALL_MILLISECONDS);
    await once(res, 'drain', { signal }).finally(() => clearTimeout(stall));
  }
  res.end();
}

/** Sends a body as it is made, no faster than the client reads. */
export function sendStream(
  exchange: Exchange,
  type: string,
  chunks: AsyncIterable<Uint8Array>,
): Promise<void> {
  begin(exchange, type);
  return write(exchange, chunks);
}

export const sendJson = (exchange: Exchange, value: unknown): Promise<void> =>
  sendBody(exchange, JSON_TYPE, [encodeBytes(toJson(value))]);

export function sendRefusal(
  exchange: Exchange,
  { status, message }: Refusal,
  body: object = { error: message },
): void {
  const { res, settings } = exchange;
  for (const header of ['Link', 'X-Total-Count', 'Content-Length', 'Content-Encoding', 'ETag'])
    res.removeHeader(header);
  begin(exchange, JSON_TYPE);
  if (status === 429) res.setHeader('Retry-After', '1');
  res.statusCode = settings.onErrorStatus4xx || status >= 500 ? status : 200;
  res.end(JSON.stringify(body));
}

export const lacksSlash = ({ req }: Exchange): boolean =>
  !splitUrl(originalUrl(req)).path.endsWith('/');

/** The location is relative, so it holds behind any proxy and cannot name another host. */
export function redirectToFolder({ req, res, query }: Exchange): void {
  const { path } = splitUrl(originalUrl(req));
  const name = path.slice(path.lastIndexOf('/') + 1).replaceAll('\\', '%5C');
  const search = queryString(query.pairs.filter(([key]) => key !== 'scope'));
  res.writeHead(301, { Location: `./${name}/${search && `?${search}`}` }).end();
}
