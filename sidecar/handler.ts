import { setMaxListeners } from 'node:events';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { Folders } from './folders/folders.ts';
import { Slots } from './folders/slots.ts';
import type { Settings } from './options.ts';
import { Refusal, refusalFor } from './refusal.ts';
import { type Exchange, originalUrl, splitUrl } from './request/exchange.ts';
import type { Target } from './request/gate.ts';
import { Query } from './request/query.ts';
import { allowOrigin, sendRefusal } from './request/respond.ts';
import { route } from './routes/route.ts';

/**
 * Takes a request that is not ours: one for a `file` that has passed the gate, or one of another
 * method. By throwing a Refusal it hands the request back.
 */
export type Pass = (file?: Target) => void | Promise<void>;

export type Handler = (req: IncomingMessage, res: ServerResponse, pass: Pass) => Promise<void>;

function answerPreflight(exchange: Exchange): void {
  const { req, res } = exchange;
  allowOrigin(exchange);
  res.setHeader('Access-Control-Allow-Methods', 'GET, HEAD');
  res.setHeader(
    'Access-Control-Allow-Headers',
    req.headers['access-control-request-headers'] ?? '',
  );
  res.writeHead(204).end();
}

/** Returns whether the request was answered here. */
async function answer(exchange: Exchange, pass: Pass): Promise<boolean> {
  const { method, headers } = exchange.req;
  const isRead = method === 'GET' || method === 'HEAD';
  if (
    method === 'OPTIONS' &&
    exchange.settings.cors &&
    /^(?:GET|HEAD)$/.test(`${headers['access-control-request-method']}`)
  ) {
    answerPreflight(exchange);
    return true;
  }
  const file = isRead ? await route(exchange) : undefined;
  if (isRead && !file) return true;
  await pass(file);
  return false;
}

function report({ req, res, settings }: Exchange, startedAt: number, error: unknown): void {
  try {
    const milliseconds = performance.now() - startedAt;
    settings.logger?.({
      method: req.method ?? '',
      url: originalUrl(req),
      status: res.statusCode,
      milliseconds,
      ...(error ? { error } : {}),
    });
  } catch (failure) {
    process.emitWarning(`dirlight: the logger threw ${failure}`);
  }
}

/** The middleware's work. Its promise never rejects. */
export function createHandler(settings: Settings): Handler {
  const folders = new Folders(settings);
  const jobs = new Slots(settings.maxJobs, settings.maxQueue);

  return async (req, res, pass) => {
    const startedAt = performance.now();
    const leaving = new AbortController();
    setMaxListeners(0, leaving.signal);
    res.once('close', () => res.writableFinished || leaving.abort());
    const { path, search } = splitUrl(req.url);
    const exchange = {
      req,
      res,
      settings,
      folders,
      jobs,
      path,
      query: new Query(search),
      signal: leaving.signal,
    };
    try {
      if (await answer(exchange, pass)) report(exchange, startedAt, undefined);
    } catch (error) {
      if (leaving.signal.aborted) return;
      const refusal = refusalFor(error);
      // A broken connection tells the client that what it has is not the whole answer.
      if (res.headersSent) res.destroy();
      else sendRefusal(exchange, refusal ?? new Refusal(500, 'Internal error'));
      report(exchange, startedAt, refusal ? undefined : error);
    }
  };
}

export const refuseMethod = (res: ServerResponse): never => {
  res.setHeader('Allow', 'GET, HEAD');
  throw new Refusal(405, 'Only GET and HEAD are allowed');
};
