// The page's only XMLHttpRequest. `fetch` cannot report the progress of an upload.
import { Failure } from '../answers/failure.ts';
import { failureOfStatus } from '../answers/status.ts';

/** Once all bytes have gone, Cancel waits so long for the answer, which says whether it came too late. */
const GRACE_MILLISECONDS = 3000;

export interface Sent {
  /** Undefined if no answer came. */
  status?: number;
  /** All bytes have left the browser. */
  isWhole: boolean;
  headers?: Headers;
}

export interface Manner {
  method: string;
  headers: Record<string, string>;
  /** Whether an answer that is no success is for the caller to read. */
  accepts(headers: Headers): boolean;
}

function headersOf(request: XMLHttpRequest): Headers {
  const lines = request.getAllResponseHeaders().matchAll(/^([\w-]+): (.*)$/gm);
  return new Headers(
    [...lines].map(([, name = '', value = '']): [string, string] => [name, value]),
  );
}

/** One PUT unless `manner` says otherwise, outside the queue. An answer that is no success is thrown as a Failure. */
export async function sendFile(
  url: string,
  file: Blob | null,
  signal: AbortSignal,
  onProgress: (sent: number) => void,
  manner?: Manner,
): Promise<Sent> {
  signal.throwIfAborted();
  const request = new XMLHttpRequest();
  let isWhole = false;
  const cancel = (): unknown => setTimeout(() => request.abort(), isWhole ? GRACE_MILLISECONDS : 0);
  signal.addEventListener('abort', cancel);
  await new Promise((resolve) => {
    request.open(manner?.method ?? 'PUT', url);
    for (const header of Object.entries(manner?.headers ?? {})) request.setRequestHeader(...header);
    request.upload.onprogress = ({ loaded }) => onProgress(loaded);
    request.upload.onload = () => {
      isWhole = true;
    };
    request.onloadend = resolve;
    request.send(file);
  });
  signal.removeEventListener('abort', cancel);
  const { status, responseURL } = request;
  if (!status) return { isWhole };
  // The browser has followed a redirect, and whatever the page there has answered, it has not stored the file.
  if (new URL(responseURL).pathname !== new URL(url).pathname)
    throw new Failure('loginExpired', { url: responseURL });
  const headers = headersOf(request);
  const failure = !manner?.accepts(headers) && failureOfStatus(status, headers);
  if (failure) throw failure;
  return { status, isWhole, headers };
}
