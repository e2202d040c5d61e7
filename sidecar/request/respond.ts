import { createHash } from 'node:crypto';
import type { OutgoingHttpHeaders, ServerResponse } from 'node:http';
import type { Body, Reply } from './answer.ts';
import { isNotModified } from './conditions.ts';
import type { Exchange } from './exchange.ts';
import { sendFile } from './send-file.ts';
import { writeChunks } from './write-chunks.ts';

/** Adds to what earlier handlers have put in Vary. */
export function vary(res: ServerResponse, header: string): void {
  const present = `${res.getHeader('Vary') ?? ''}`.split(',').map((name) => name.trim());
  if (!present.some((name) => name === '*' || name.toLowerCase() === header.toLowerCase()))
    res.setHeader('Vary', [...present.filter(Boolean), header].join(', '));
}

function setHeaders(res: ServerResponse, headers: OutgoingHttpHeaders = {}): void {
  for (const [name, value] of Object.entries(headers)) {
    if (name === 'Vary') vary(res, `${value}`);
    else if (value !== undefined) res.setHeader(name, value);
  }
}

function allowOrigin({ req, res, settings: { cors } }: Exchange): void {
  if (!cors) return;
  if (cors !== true) vary(res, 'Origin');
  const origin = cors === true ? '*' : cors.find((allowed) => allowed === req.headers.origin);
  if (!origin) return;
  res.setHeader('Access-Control-Allow-Origin', origin);
  res.setHeader('Access-Control-Expose-Headers', 'ETag, Link, X-Total-Count');
}

/** Nothing is set before this, so an error up to here leaves the response as it came. */
function begin(exchange: Exchange, status: number, headers: OutgoingHttpHeaders): void {
  const { res } = exchange;
  // Koa starts with 404.
  res.statusCode = status;
  res.setHeader('X-Content-Type-Options', 'nosniff');
  if (!res.hasHeader('Cache-Control')) res.setHeader('Cache-Control', 'no-cache');
  vary(res, 'Accept');
  allowOrigin(exchange);
  setHeaders(res, headers);
}

/** A body that is at hand whole, with a tag made from its bytes. */
async function gather(body: Body['chunks']): Promise<{ chunks: Uint8Array[]; tag: string }> {
  const hash = createHash('sha1');
  const chunks: Uint8Array[] = [];
  for await (const chunk of body) {
    hash.update(chunk);
    chunks.push(chunk);
  }
  return { chunks, tag: `"${hash.digest('base64url')}"` };
}

/** Waits for the first chunk, so that a failure up to there still gets its status. */
async function started(body: Body['chunks']): Promise<Body['chunks']> {
  const chunks = (async function* () {
    yield* body;
  })();
  const first = await chunks.next();
  return (async function* () {
    if (!first.done) yield first.value;
    yield* chunks;
  })();
}

async function sendBody(exchange: Exchange, body: Body): Promise<void> {
  const { req, res } = exchange;
  const whole = body.isStreamed ? undefined : await gather(body.chunks);
  // An error's status, or the 200 that stands for it, is given; it has no validator.
  const isError = body.status !== undefined;
  const ETag = whole && !isError ? `W/${whole.tag}` : undefined;
  if (!isError && isNotModified(req.headers, whole?.tag)) {
    begin(exchange, 304, { ...body.headers, ETag });
    res.end();
    return;
  }
  const chunks = whole?.chunks ?? (await started(body.chunks));
  begin(exchange, body.status ?? 200, {
    ETag,
    'Content-Type': body.type,
    'Content-Length': whole?.chunks.reduce((sum, { length }) => sum + length, 0),
    ...body.headers,
  });
  await writeChunks(exchange, req.method === 'HEAD' ? [] : chunks);
}

export async function respond(exchange: Exchange, reply: Reply): Promise<void> {
  const { res, jobs, signal } = exchange;
  if (reply.kind === 'body') {
    const send = (): Promise<void> => sendBody(exchange, reply);
    await (reply.isHeavy ? jobs.run(signal, send) : send());
  } else if (reply.kind === 'file') {
    res.statusCode = 200;
    setHeaders(res, { ...reply.headers, 'Content-Type': reply.type });
    await sendFile(exchange, reply.path);
  } else {
    begin(exchange, reply.status, reply.headers);
    res.end();
  }
}
