// Reading a request, and answering it.
import type { IncomingMessage, OutgoingHttpHeaders, ServerResponse } from 'node:http';
import { badRequest, Problem, refusalOf } from '../problem.ts';

const MAX_BODY_BYTES = 2 ** 21;

/** A browser sends the writer's login with a request from any page, so only our own pages may ask. */
export function requireSameSite({ headers }: IncomingMessage): void {
  const { origin, 'sec-fetch-site': site } = headers;
  // Browsers send Sec-Fetch-Site only over HTTPS and to localhost. Scripts send neither header.
  const isOwnOrigin = (): boolean =>
    URL.canParse(`${origin}`) &&
    [headers.host, headers['x-forwarded-host']].includes(new URL(`${origin}`).host);
  const isOwn = site
    ? site === 'same-origin' || site === 'none'
    : origin === undefined || isOwnOrigin();
  if (!isOwn) throw new Problem('otherSite');
}

/** Gives what an app's body parser has made of it, or else its text. */
export async function readBody(req: IncomingMessage): Promise<unknown> {
  if (req.readableEnded) return (req as { body?: unknown }).body;
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of req.iterator({ destroyOnReturn: false })) {
    length += chunk.length;
    if (length > MAX_BODY_BYTES) badRequest('The request has over 2 MiB');
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString();
}

/** No form of another site can send this type. */
export async function readJson(req: IncomingMessage): Promise<unknown> {
  if (!/^application\/json\s*(?:;|$)/i.test(req.headers['content-type'] ?? ''))
    badRequest('The Content-Type must be application/json');
  const body = await readBody(req);
  try {
    return typeof body === 'string' ? JSON.parse(body) : body;
  } catch {
    return badRequest('The body is not JSON');
  }
}

export function send(
  res: ServerResponse,
  status: number,
  type: string,
  body: string,
  headers: OutgoingHttpHeaders = {},
): void {
  res.writeHead(status, {
    ...headers,
    'Content-Type': `${type}; charset=utf-8`,
    'Content-Length': Buffer.byteLength(body),
    'Cache-Control': 'no-store',
    'X-Content-Type-Options': 'nosniff',
  });
  res.end(body);
}

export const sendJson = (res: ServerResponse, value: unknown): void =>
  send(res, 200, 'application/json', JSON.stringify(value));

/** The status, headers and body for an error. One of our own may hold a disk path, which stays here. */
export function explain(error: unknown): {
  status: number;
  headers: OutgoingHttpHeaders;
  body: { error: string; reason?: Problem['reason'] };
} {
  const refusal = refusalOf(error);
  if (!refusal)
    process.emitWarning(`dirlight: managing files failed with ${(error as Error)?.stack ?? error}`);
  const { status = 500, headers = {}, message = 'Internal error' } = refusal ?? {};
  return {
    status,
    headers,
    body: { error: message, reason: refusal instanceof Problem ? refusal.reason : undefined },
  };
}

export function sendError(res: ServerResponse, error: unknown): void {
  const { status, headers, body } = explain(error);
  if (!res.headersSent) send(res, status, 'application/json', JSON.stringify(body), headers);
  else if (!res.writableEnded) res.destroy();
}
