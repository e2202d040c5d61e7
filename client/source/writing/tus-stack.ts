// Lets the tus client send through the page's queue, so that it keeps to a server's limits and waits out an outage.
import type { HttpRequest, HttpResponse, HttpStack } from 'tus-js-client';
import { Failure } from '../answers/failure.ts';
import { persevere } from '../requests/request.ts';
import { sendFile } from '../requests/send-file.ts';
import { refusalIn } from './manager.ts';

export async function sendTus(
  method: string,
  url: string,
  headers: Record<string, string>,
  body: Blob | null,
  signal: AbortSignal,
  onProgress: (sent: number) => void = () => {},
): Promise<{ status: number; headers: Headers }> {
  const manner = {
    method,
    headers,
    accepts: (answer: Headers) => answer.has('tus-resumable') || Boolean(refusalIn(answer)),
  };
  const sent = await sendFile(url, body, signal, onProgress, manner);
  if (!sent.status || !sent.headers) {
    signal.throwIfAborted();
    throw new Failure('offline');
  }
  const refusal = refusalIn(sent.headers);
  // The library starts anew for an upload that has expired.
  if (refusal && !(method === 'HEAD' && refusal.reason === 'entryGone')) throw refusal;
  if (!refusal && !sent.headers.has('tus-resumable'))
    throw new Failure('standInPage', { status: sent.status });
  // A piece that was cut off has moved the offset, which the next try asks for.
  if (sent.status === 409) throw new Failure('cutOff');
  if (!refusal && sent.status >= 400) throw new Failure('refused', { status: sent.status });
  return { status: sent.status, headers: sent.headers };
}

function requestFor(method: string, url: string, signal: AbortSignal): HttpRequest {
  const headers: Record<string, string> = {};
  let onProgress: ((sent: number) => void) | undefined;
  return {
    getMethod: () => method,
    getURL: () => url,
    getHeader: (name) => headers[name],
    setHeader(name, value) {
      headers[name] = value;
    },
    setProgressHandler(handler) {
      onProgress = handler;
    },
    async send(body): Promise<HttpResponse> {
      const wish = {
        kind: 'file',
        priority: 'background',
        signal,
        isTriedOnce: method === 'PATCH',
      } as const;
      const answer = await persevere(url, wish, (either) =>
        sendTus(method, url, headers, body ?? null, either, onProgress),
      );
      return {
        getStatus: () => answer.status,
        getHeader: (name) => answer.headers.get(name) ?? undefined,
        getBody: () => '',
        getUnderlyingObject: () => answer,
      };
    },
    async abort() {},
    getUnderlyingObject: () => undefined,
  };
}

/** `signal` ends its requests. */
export const stackFor = (signal: AbortSignal): HttpStack => ({
  createRequest: (method, url) => requestFor(method, url, signal),
  getName: () => 'Dirlight',
});
