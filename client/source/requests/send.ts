// The page's only calls of `fetch`.
import { Failure } from '../answers/failure.ts';
import { failureOf } from '../answers/status.ts';

export interface Sending extends Omit<RequestInit, 'priority'> {
  /** Statuses that are an answer to this request, although they are no success. */
  accepts?: number[];
}

export function discard(response: Response): void {
  response.body?.cancel().catch(() => {});
}

/**
 * For a request that follows redirects and has got no answer. The browser gives the same error for
 * a lost connection as for a redirect to a server that does not allow CORS.
 */
export async function whyNoAnswer(url: string, signal?: AbortSignal | null): Promise<Failure> {
  const init = { method: 'HEAD', redirect: 'manual', cache: 'no-store', signal } as const;
  const probe = await fetch(url, init).catch(() => undefined);
  signal?.throwIfAborted();
  if (probe?.type === 'opaqueredirect') return new Failure('elsewhere');
  const failure = probe && failureOf(probe);
  return failure?.kind === 'busy' ? failure : new Failure(probe ? 'cutOff' : 'offline');
}

/** One try, outside the queue. It gives a success, or throws a Failure. */
export async function send(url: string, { accepts = [], ...init }: Sending): Promise<Response> {
  const response = await fetch(url, init).catch(async () => {
    init.signal?.throwIfAborted();
    throw init.redirect === 'manual' ? new Failure('offline') : await whyNoAnswer(url, init.signal);
  });
  const failure = !accepts.includes(response.status) && failureOf(response);
  if (!failure) return response;
  discard(response);
  throw failure;
}
