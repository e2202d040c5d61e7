import type { IncomingMessage, ServerResponse } from 'node:http';
import { Folders } from './folders/folders.ts';
import { Slots } from './folders/slots.ts';
import { startThreads } from './folders/threads.ts';
import type { Settings } from './options.ts';
import { requirePackageFiles } from './package-paths.ts';
import { Hidden, notFound, Refusal, refusalFor } from './refusal.ts';
import type { Pass, Reply } from './request/answer.ts';
import { Denial } from './request/authorize.ts';
import { type Exchange, originalUrl, splitUrl } from './request/exchange.ts';
import { prepareForNext } from './request/hand-over.ts';
import { inertHeaders } from './request/inert.ts';
import { untilClientLeaves } from './request/leaving.ts';
import { Query } from './request/query.ts';
import { respond } from './request/respond.ts';
import { typeOf } from './request/send-file.ts';
import { refused } from './routes/refused.ts';
import { route } from './routes/route.ts';
import { ServedIndexes } from './search-index/served-indexes.ts';

/** Who takes what is not ours: the next handler, or nobody. With `send`, files are sent from here. */
export type Next = ((error?: unknown) => void) | 'send' | undefined;

export type Handler = (req: IncomingMessage, res: ServerResponse, next: Next) => Promise<void>;

/** The reply where no handler follows. */
function withoutNext({ settings }: Exchange, pass: Pass, sendsFiles: boolean): Reply {
  if (pass.reason === 'method')
    throw new Refusal(405, 'Only GET and HEAD are allowed', { Allow: 'GET, HEAD' });
  if (!sendsFiles || !('file' in pass)) throw notFound();
  const { real, segments } = pass.file;
  const headers = pass.reason === 'index' ? { Vary: 'Accept' } : {};
  // A link's own name decides the type, as in nginx.
  const name = segments.join('/');
  const inert = settings.isUploaded?.(real) ? inertHeaders(name) : undefined;
  return {
    kind: 'file',
    path: real,
    type: inert?.['Content-Type'] ?? typeOf(name),
    headers: { ...headers, ...inert },
  };
}

/** What the app's error handler gets, or undefined where the answer stays ours. */
function errorForNext(error: unknown): unknown {
  const refusal = refusalFor(error);
  // A `next` that ignores its argument would send a hidden file. And a redirect is no error.
  if (refusal instanceof Hidden || (refusal && refusal.status < 400)) return undefined;
  return refusal instanceof Denial ? (refusal.cause ?? refusal) : (refusal ?? error);
}

function report({ req, res, settings, startedAt }: Exchange, error?: unknown): void {
  const event = {
    method: req.method ?? '',
    url: originalUrl(req),
    status: res.statusCode,
    milliseconds: performance.now() - startedAt,
    ...(error ? { error } : {}),
  };
  try {
    if (settings.logger) settings.logger(event);
    else if (error) process.emitWarning(`dirlight: a request failed with ${error}`);
  } catch (failure) {
    process.emitWarning(`dirlight: the logger threw ${failure}`);
  }
}

async function fail(exchange: Exchange, error: unknown): Promise<void> {
  const { res, signal } = exchange;
  if (signal.aborted) return;
  const refusal = refusalFor(error);
  if (!res.headersSent && !res.destroyed) {
    const reply = refused(exchange, refusal ?? new Refusal(500, 'Internal error'));
    await respond(exchange, reply);
  }
  report(exchange, refusal ? undefined : error);
}

/** Returns the arguments for `next`, if the request is to go on. */
async function answer(exchange: Exchange, next: Next): Promise<[error?: unknown] | undefined> {
  const { res, settings, signal } = exchange;
  const hasNext = typeof next === 'function';
  try {
    signal.throwIfAborted();
    const result = await route(exchange);
    signal.throwIfAborted();
    // Something else has answered meanwhile: the hook, or a time-out in front.
    if (res.headersSent) return undefined;
    if (result.kind === 'pass' && hasNext) {
      prepareForNext(exchange, result);
      return [];
    }
    await respond(
      exchange,
      result.kind === 'pass' ? withoutNext(exchange, result, next === 'send') : result,
    );
    report(exchange);
  } catch (error) {
    const mayPass = hasNext && settings.fallthrough && !signal.aborted && !res.headersSent;
    const passed = mayPass && errorForNext(error);
    if (passed) return [passed];
    await fail(exchange, error);
  }
  return undefined;
}

/** The middleware's work. Its promise never rejects. */
export function createHandler(settings: Settings): Handler {
  requirePackageFiles();
  startThreads();
  const folders = new Folders(settings);
  const indexes = new ServedIndexes();
  const jobs = new Slots(settings.maxJobs, settings.maxQueue);

  return (req, res, next) =>
    untilClientLeaves(req, res, async (signal) => {
      const { path, search } = splitUrl(req.url);
      const query = new Query(search);
      const startedAt = performance.now();
      const exchange = {
        req,
        res,
        settings,
        folders,
        indexes,
        jobs,
        path,
        query,
        signal,
        startedAt,
      };
      try {
        const passed = await answer(exchange, next);
        if (passed && typeof next === 'function') next(...passed);
      } catch (error) {
        // `next` has thrown, or a refusal could not be sent.
        await fail(exchange, error).catch(() => {});
        if (!res.writableEnded) res.destroy();
      }
    });
}
