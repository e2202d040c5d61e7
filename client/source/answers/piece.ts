// Which bytes of a file an answer holds: RFC 9110, sections 14.4, 15.3.7 and 15.5.17.
import { Failure } from './failure.ts';
import type { Answer } from './status.ts';
import { type Version, versionOf } from './version.ts';

export interface Piece {
  /** Where the body begins in the file. */
  start: number;
  /** Where it ends at the latest. */
  end: number;
  /** The body is the whole file, so its end tells the size. */
  isWhole: boolean;
  /** The browser undoes a Content-Encoding. The offsets then do not count the bytes that it gives. */
  isDecoded: boolean;
  version: Version;
}

const CONTENT_RANGE = /^bytes (?:(\d+)-(\d+)|\*)\/(?:(\d+)|\*)$/i;

const numberOf = (digits?: string | null): number | undefined =>
  /^\d{1,15}$/.test(digits ?? '') ? Number(digits) : undefined;

/** `from` is where the request's range began, or undefined if it had none. */
export function pieceOf({ status, headers, type }: Answer, from?: number): Piece {
  const isDecoded = (headers.get('content-encoding') ?? 'identity').toLowerCase() !== 'identity';
  const isForeign = type === 'cors';
  const bad = (): Failure => new Failure('badAnswer', { status });

  if (status === 200 || status === 203) {
    // Another origin hides its Content-Encoding, but a request with a range asks for none.
    const mayBeEncoded = isDecoded || (isForeign && from === undefined);
    const size = mayBeEncoded ? undefined : numberOf(headers.get('content-length'));
    return { start: 0, end: Infinity, isWhole: true, isDecoded, version: versionOf(headers, size) };
  }
  if (from === undefined || (status !== 206 && status !== 416)) throw bad();

  const stated = headers.get('content-range');
  const [first, last, size] = (CONTENT_RANGE.exec(stated ?? '') ?? []).slice(1).map(numberOf);
  if (status === 416) {
    if ((size ?? 0) > from) throw bad();
    // Its validators may be those of the error page.
    const version = { size: from ? size : 0 };
    return { start: from, end: from, isWhole: false, isDecoded: false, version };
  }
  // Content-Length counts only this piece, so it never gives the size.
  const version = versionOf(headers, size);
  if (stated === null && isForeign && !headers.get('content-type')?.startsWith('multipart/'))
    return { start: from, end: Infinity, isWhole: false, isDecoded, version };
  if (first === undefined || last === undefined) throw bad();
  if (first > from || last < from || last >= (size ?? Infinity)) throw bad();
  return { start: first, end: last + 1, isWhole: false, isDecoded, version };
}
