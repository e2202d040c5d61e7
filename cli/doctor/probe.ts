import { once } from 'node:events';
import { get as getHttp, type IncomingMessage } from 'node:http';
import { get as getHttps } from 'node:https';
import { createGunzip } from 'node:zlib';

export const BROWSER = {
  accept: 'text/html,application/xhtml+xml,*/*;q=0.8',
  'accept-encoding': 'gzip',
};

const TIMEOUT_MILLISECONDS = 30_000;
/** Of a longer body only this much of the start and of the end is kept. */
const KEPT_LENGTH = 262_144;

export interface Answer {
  url: URL;
  status: number;
  headers: IncomingMessage['headersDistinct'];
  type: string;
  /** Where `Location` leads, if that is a URL. */
  redirect?: URL;
  body: string;
  /** The body, if it is short enough to have been kept whole. */
  bytes?: Buffer;
}

export type Probe = (url: URL, headers?: Record<string, string>) => Promise<Answer>;

async function readBody(response: IncomingMessage): Promise<Pick<Answer, 'body' | 'bytes'>> {
  const stream =
    response.headers['content-encoding'] === 'gzip' ? response.pipe(createGunzip()) : response;
  response.on('error', (error) => stream.destroy(error));
  let kept = Buffer.alloc(0);
  let isWhole = true;
  for await (const chunk of stream) {
    kept = Buffer.concat([kept, chunk]);
    if (kept.length <= 2 * KEPT_LENGTH) continue;
    kept = Buffer.concat([kept.subarray(0, KEPT_LENGTH), kept.subarray(-KEPT_LENGTH)]);
    isWhole = false;
  }
  return { body: kept.toString(), bytes: isWhole ? kept : undefined };
}

/** Makes the function that asks the server. It follows no redirect. `fetch` would merge repeated headers. */
export function createProbe(credentials: Record<string, string>, insecure: boolean): Probe {
  return async (url, headers = {}) => {
    const request = (url.protocol === 'https:' ? getHttps : getHttp)(url, {
      headers: { 'user-agent': 'dirlight-doctor', ...headers, ...credentials },
      rejectUnauthorized: !insecure,
      signal: AbortSignal.timeout(TIMEOUT_MILLISECONDS),
      agent: false,
    });
    const [response] = (await once(request, 'response')) as [IncomingMessage];
    request.on('error', (error) => response.destroy(error));
    const { 'content-type': type = '', location } = response.headers;
    return {
      url,
      status: response.statusCode ?? 0,
      headers: response.headersDistinct,
      type,
      redirect: location && URL.canParse(location, url.href) ? new URL(location, url) : undefined,
      ...(await readBody(response)),
    };
  };
}
