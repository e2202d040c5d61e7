import { HttpError } from './http-error.ts';
import { urlOf } from './server.ts';

export interface Part {
  bytes: Uint8Array;
  /** Of the whole source, as it is now. */
  size: number;
  /** The Content-Type that a server gave it. */
  type?: string;
}

/** What a viewer reads from: a file, or anything else that has a name and bytes. */
export interface ByteSource {
  name: string;
  /** As listed, if it was. A read tells the true one. */
  size?: number;
  /** Where the browser can fetch it by itself, as a player must. */
  url?: string;
  /** Up to `length` bytes from `start`. With `start` at minus `length`, they are the last. */
  read(start: number, length: number, signal?: AbortSignal): Promise<Part>;
}

export const absolute = (url: string): string => (url.startsWith('/') ? urlOf(url) : url);

/** Stops at the limit, also where a server ignores Range. */
async function readUpTo(response: Response, limit: number): Promise<Part> {
  const bytes = new Uint8Array(limit);
  const reader = response.body?.getReader();
  let seen = 0;
  while (reader && seen <= limit) {
    const { value } = await reader.read();
    if (!value) break;
    bytes.set(value.subarray(0, limit - seen), seen);
    seen += value.length;
  }
  reader?.cancel();
  const { headers } = response;
  const stated = headers.get('content-range')?.split('/')[1] ?? headers.get('content-length');
  return {
    bytes: bytes.subarray(0, Math.min(seen, limit)),
    size: Math.max(Number(stated) || 0, seen),
    type: headers.get('content-type') ?? undefined,
  };
}

/** A file on the server, read by Range. `url` is absolute, or a path. */
export const fileSource = (url: string, name: string, size?: number): ByteSource => ({
  name,
  size,
  url,
  async read(start, length, signal) {
    const headers = {
      Range: start < 0 ? `bytes=${start}` : `bytes=${start}-${start + length - 1}`,
    };
    const response = await fetch(absolute(url), { headers, cache: 'no-store', signal });
    // No range fits an empty file, or lies past the end.
    if (response.status === 416) {
      const whole = Number(response.headers.get('content-range')?.split('/')[1]) || 0;
      return { bytes: new Uint8Array(), size: whole };
    }
    if (!response.ok || (start && response.status !== 206)) {
      response.body?.cancel();
      throw new HttpError(response.status);
    }
    return readUpTo(response, length);
  },
});
