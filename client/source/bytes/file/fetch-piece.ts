// One request for a range of a file.
import { Failure, isFailure } from '../../answers/failure.ts';
import { type Piece, pieceOf } from '../../answers/piece.ts';
import { standInOf } from '../../answers/stand-in.ts';
import type { Listed, Version } from '../../answers/version.ts';
import { bodyOf } from '../../requests/body.ts';
import type { Wish } from '../../requests/create-queue.ts';
import { request } from '../../requests/request.ts';
import { discard } from '../../requests/send.ts';
import { concat } from '../chunks.ts';

/** So much is read in the request's turn, and so counts as a connection in use. */
const HELD_BYTES = 2 ** 22;
/** Of a longer range, enough to tell the file from a page in its place. */
const FIRST_BYTES = 2 ** 18;

export interface Asked extends Omit<Wish, 'kind'> {
  from: number;
  to: number;
  credentials?: RequestCredentials;
  /** Where the server sends the whole file: how much may be skipped, and whether to read on past `to`. */
  maxSkipped: number;
  takesAll?: boolean;
  /** No Range is sent. */
  isPlain?: boolean;
  /** Gets the version before the body is read, and may refuse it. */
  check?(version: Version): void;
}

export interface Fetched {
  /** Where the body is the whole file, `version.size` is set when that has ended. */
  piece: Piece;
  type?: string;
  /** The bytes from `from` on. They may stop before `to`, but are empty only at the file's end. */
  first: Uint8Array;
  /** Any more. Read it to its end, or close it. */
  rest: AsyncGenerator<Uint8Array, undefined>;
}

/** The browser undoes a Content-Encoding, which it cannot do for a piece. */
export class EncodedPiece extends Error {}

async function* bytesOf(response: Response, piece: Piece, asked: Asked): Fetched['rest'] {
  const to = piece.isWhole && asked.takesAll ? Infinity : Math.min(asked.to, piece.end);
  let at = piece.start;
  for await (const chunk of bodyOf(response)) {
    const part = chunk.subarray(Math.max(asked.from - at, 0), Math.max(to - at, 0));
    at += chunk.length;
    if (part.length) yield part;
    if (at > to) return;
  }
  if (!piece.isWhole) return;
  if (at !== (piece.version.size ?? at)) throw new Failure('cutOff');
  piece.version.size = at;
}

async function takeFirst(rest: Fetched['rest'], length: number): Promise<Uint8Array> {
  const parts: Uint8Array[] = [];
  try {
    for (let held = 0; held <= length; ) {
      const { value } = await rest.next();
      if (!value) break;
      parts.push(value);
      held += value.length;
    }
  } catch (error) {
    // What has come is kept, and the next request goes on from there.
    if (!parts.length || !isFailure(error, 'cutOff')) throw error;
  }
  return concat(parts);
}

async function readAnswer(response: Response, file: Listed, asked: Asked): Promise<Fetched> {
  const { from, to, isPlain, maxSkipped } = asked;
  const piece = pieceOf(response, isPlain ? undefined : from);
  const { version } = piece;
  const requireFile = (start?: Uint8Array): void => {
    const standIn = standInOf(response, file, { size: version.size, start });
    if (standIn) throw standIn;
  };
  requireFile();
  if (piece.isDecoded && !piece.isWhole) throw new EncodedPiece();
  const type = response.headers.get('content-type') ?? undefined;
  // A page in place of the file is told by its start, and is no new version.
  const mayBePage = type?.includes('html') && !piece.start;
  if (!mayBePage) asked.check?.(version);
  if (piece.isWhole && Math.min(from, version.size ?? from) > maxSkipped)
    throw new Failure('noRange');

  const rest = bytesOf(response, piece, asked);
  try {
    const first = await takeFirst(rest, to - from <= HELD_BYTES ? to - from : FIRST_BYTES);
    if (!first.length && response.status === 206) throw new Failure('cutOff');
    requireFile(from ? undefined : first);
    return { piece, type, first, rest };
  } catch (error) {
    await rest.return(undefined);
    throw error;
  }
}

export function fetchPiece(url: string, file: Listed, asked: Asked): Promise<Fetched> {
  const { from, to, isPlain, signal, priority, isOptional, isProbe, credentials } = asked;
  // Only a range that names its first byte may go to another origin without a preflight.
  const range = { Range: `bytes=${from}-${to < Infinity ? to - 1 : ''}` };
  const options = {
    signal,
    priority,
    isOptional,
    isProbe,
    credentials,
    headers: isPlain ? {} : range,
    accepts: [416],
  };
  return request(url, { kind: 'file', cache: 'no-store', ...options }, (response) =>
    readAnswer(response, file, asked).catch((error: unknown) => {
      discard(response);
      throw error;
    }),
  );
}
