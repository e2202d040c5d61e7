import { decodeText, markedEncoding } from './decode-text.ts';
import { HttpError } from './http-error.ts';
import { urlOf } from './server.ts';

export interface TextPart {
  text: string;
  /** The whole file's size, and how much of it this is. */
  size: number;
  length: number;
  encoding: string | undefined;
}

/** Stops at the limit, also where a server ignores Range. */
async function readUpTo(
  response: Response,
  limit: number,
): Promise<{ bytes: Uint8Array; seen: number }> {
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
  return { bytes: bytes.subarray(0, Math.min(seen, limit)), seen };
}

/** The first `limit` bytes of a file as text or, given its `beginning`, the last. */
export async function readText(
  path: string,
  limit: number,
  beginning?: TextPart,
): Promise<TextPart> {
  const response = await fetch(path.startsWith('/') ? urlOf(path) : path, {
    headers: { Range: beginning ? `bytes=-${limit}` : `bytes=0-${limit - 1}` },
    cache: 'no-store',
  });
  // No range fits an empty file.
  if (response.status === 416) return { text: '', size: 0, length: 0, encoding: undefined };
  if (!response.ok || (beginning && response.status !== 206)) {
    response.body?.cancel();
    throw new HttpError(response.status);
  }
  const { bytes, seen } = await readUpTo(response, limit);
  const stated =
    response.headers.get('content-range')?.split('/')[1] ?? response.headers.get('content-length');
  const size = Math.max(Number(stated) || 0, seen);
  const isPart = size > bytes.length;
  const encoding = beginning ? beginning.encoding : markedEncoding(bytes);
  const text = decodeText(bytes, beginning ? { start: isPart } : { end: isPart }, encoding);
  return { text, size, length: bytes.length, encoding };
}
