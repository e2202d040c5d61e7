import { HttpError } from '../requests/http-error.ts';
import { request } from '../requests/request.ts';
import { urlOf } from '../server.ts';
import type { ByteSource, Part } from './byte-source.ts';
import { type Chunks, chunksOf } from './chunks.ts';
import { Fault } from './fault.ts';
import { piecesOf } from './pieces.ts';
import { isStandInPage } from './stand-in-page.ts';

/** So much is asked for first when a file is streamed. */
const FIRST_PIECE = 2 ** 18;

export const absolute = (url: string): string => (url.startsWith('/') ? urlOf(url) : url);

const totalOf = ({ headers }: Response): number =>
  Number(headers.get('content-range')?.split('/')[1] ?? headers.get('content-length')) || 0;

/** Stops at the limit, also where a server ignores Range. */
async function readUpTo(response: Response, limit: number): Promise<Part> {
  const bytes = new Uint8Array(limit);
  let seen = 0;
  for await (const chunk of chunksOf(response.body)) {
    bytes.set(chunk.subarray(0, limit - seen), seen);
    seen += chunk.length;
    if (seen > limit) break;
  }
  return {
    bytes: bytes.subarray(0, Math.min(seen, limit)),
    size: Math.max(totalOf(response), seen),
    type: response.headers.get('content-type') ?? undefined,
  };
}

function refuse(response: Response, error: Error): never {
  response.body?.cancel();
  throw error;
}

async function partOf(response: Response, start: number, length: number): Promise<Part> {
  if (response.status === 416) return { bytes: new Uint8Array(), size: totalOf(response) };
  if (!start || response.status === 206) return readUpTo(response, length);
  // Range was ignored. That will do where the whole file is no more than was asked for.
  if (totalOf(response) > length) refuse(response, new Fault('noRange'));
  const whole = await readUpTo(response, length);
  if (whole.size > length) throw new Fault('noRange');
  return { ...whole, bytes: whole.bytes.subarray(start) };
}

const asItIs = (response: Response): Response => response;

/** A file on the server, read by Range. `url` is absolute, or a path. */
export function fileSource(url: string, name: string, size?: number, isPinned = false): ByteSource {
  let pinned: { tag?: string; size: number } | undefined;

  function requireSame(response: Response): void {
    // Compression on the way weakens an ETag.
    const tag =
      response.headers.get('etag')?.replace('W/', '') ??
      response.headers.get('last-modified') ??
      undefined;
    if (response.status === 206) pinned ??= { tag, size: totalOf(response) };
    const isResized = response.status !== 200 && totalOf(response) !== pinned?.size;
    if (pinned && (isResized || (response.ok && tag !== pinned.tag)))
      refuse(response, new Fault('replaced'));
  }

  async function ask<T>(
    range: string | undefined,
    signal: AbortSignal | undefined,
    use: (response: Response) => T | Promise<T>,
  ): Promise<T> {
    const headers: HeadersInit = range ? { Range: `bytes=${range}` } : {};
    const check = (response: Response): T | Promise<T> => {
      // No range fits an empty file, or lies past the end.
      if (!response.ok && response.status !== 416) refuse(response, new HttpError(response.status));
      if (isStandInPage(response, name)) refuse(response, new Fault('standInPage'));
      if (isPinned) requireSame(response);
      return use(response);
    };
    const options = { kind: 'file', cache: 'no-store', signal, headers } as const;
    return request(absolute(url), options, check).catch((error: unknown) => {
      // Chromium refuses a range that has a Content-Encoding. A start can be had without one.
      if (error instanceof TypeError && range?.startsWith('0-')) return ask(undefined, signal, use);
      throw error;
    });
  }

  async function read(start: number, length: number, signal?: AbortSignal): Promise<Part> {
    // Express refuses, and logs, a request for more of the end than there is.
    if (start < 0 && size !== undefined && size < length) {
      const all = await read(0, length, signal);
      if (all.size <= length) return all;
    }
    const range = start < 0 ? `${start}` : `${start}-${start + length - 1}`;
    const part = await ask(range, signal, (response) => partOf(response, start, length));
    // The same where the size was not listed.
    return start < 0 && part.size && !part.bytes.length ? read(0, length, signal) : part;
  }

  /** In pieces, so that nothing is sent while the reader rests. Where that fails, in one answer. */
  async function* stream(signal: AbortSignal, atOnce = FIRST_PIECE): Chunks {
    let response = await ask(`0-${atOnce - 1}`, signal, asItIs);
    if (response.status === 416) return;
    // The browser undoes a Content-Encoding, which it cannot do for a piece.
    if (response.status === 206 && response.headers.has('content-encoding')) {
      response.body?.cancel();
      response = await ask(undefined, signal, asItIs);
    }
    let given = 0;
    for await (const chunk of chunksOf(response.body)) {
      given += chunk.length;
      yield chunk;
    }
    if (response.status === 206) yield* piecesOf(source, given, totalOf(response), signal);
  }

  const source: ByteSource = {
    name,
    size,
    url,
    read,
    stream,
    pinned: () => fileSource(url, name, size, true),
  };
  return source;
}
