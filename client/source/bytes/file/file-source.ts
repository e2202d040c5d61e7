import { Failure, isFailure } from '../../answers/failure.ts';
import { pieceOf } from '../../answers/piece.ts';
import { standInOf } from '../../answers/stand-in.ts';
import { type Listed, stampOf, type Version } from '../../answers/version.ts';
import { request } from '../../requests/request.ts';
import { absolute } from '../../urls.ts';
import type { FileSource, Part, Reading } from '../byte-source.ts';
import { type Chunks, concat } from '../chunks.ts';
import { type Asked, EncodedPiece, type Fetched, fetchPiece } from './fetch-piece.ts';
import { claimedSize, endsAt } from './learn-size.ts';
import { Pin } from './pin.ts';
import { secondLook } from './second-look.ts';

/** A stream asks for so much first, and then for twice as much each time. */
const [FIRST_PIECE, LARGEST_PIECE] = [2 ** 18, 2 ** 22];

/** Behind a load balancer, each server's copy may have its own time. So many are asked for the pinned one. */
const MAX_COPIES = 12;
class OtherCopy extends Error {}

const nextStep = (step: number): number =>
  step < Infinity ? Math.min(2 * step, LARGEST_PIECE) : step;

/** A file on the server, read by Range. `url` is absolute, or a path. All reads are of one version. */
export function fileSource(url: string, listed: Listed, reading: Reading = {}): FileSource {
  const { mayGrow, relist, ...wish } = reading;
  let file = listed;
  const pin = new Pin(mayGrow);
  const facts: Pick<Part, 'type' | 'isDecoded'> = {};
  /** The server gives the file only with a Content-Encoding, and so only from its start. */
  let isEncoded = false;
  let hasAskedSize = false;

  async function fetchOne(asked: Asked): Promise<Fetched> {
    let copies = 0;
    function check(now: Version): void {
      if (pin.mayBeCopy(now) && ++copies < MAX_COPIES) throw new OtherCopy();
      pin.refuseOther(now);
    }
    for (;;) {
      try {
        return await withSecondLook(() => fetchDecoded({ ...wish, check, ...asked }), asked.signal);
      } catch (error) {
        if (!(error instanceof OtherCopy)) throw error;
      }
    }
  }

  async function withSecondLook<T>(task: () => Promise<T>, signal?: Asked['signal']): Promise<T> {
    try {
      return await task();
    } catch (error) {
      if (!isFailure(error, 'standInPage')) throw error;
      const now = await secondLook(absolute(url), file, reading, signal ?? undefined);
      if (!now) throw error;
      file = now;
      return task();
    }
  }

  async function fetchDecoded(asked: Asked): Promise<Fetched> {
    try {
      return await fetchPiece(absolute(url), file, {
        ...asked,
        isPlain: asked.isPlain || isEncoded,
      });
    } catch (error) {
      // Chromium drops a range that has a Content-Encoding, as if the connection had broken.
      const isSuspect = isFailure(error, 'cutOff') && !asked.from && !pin.version && !asked.isPlain;
      if (isEncoded || !(error instanceof EncodedPiece || isSuspect)) throw error;
      const plain = await fetchPiece(absolute(url), file, { ...asked, isPlain: true });
      isEncoded = plain.piece.isDecoded;
      return plain;
    }
  }

  async function learnSize(version: Version, end: number, signal?: AbortSignal): Promise<void> {
    const wanted = { ...wish, signal };
    const isNew = !hasAskedSize || version.time !== pin.version?.time;
    hasAskedSize = true;
    const claimed = isNew ? await claimedSize(absolute(url), wanted) : undefined;
    for (const size of new Set([Math.max(claimed ?? 0, end), end]))
      if (!version.size && (await endsAt(absolute(url), file, { ...version, size }, wanted)))
        version.size = size;
  }

  /** The bytes of one answer. They may stop early, but there are some unless the file ends at `from`. */
  async function* bytesFrom(asked: Asked & { signal?: AbortSignal }): Chunks {
    const { from, signal } = asked;
    const { piece, type, first, rest } = await fetchOne(asked);
    const { version } = piece;
    try {
      const isSized = pin.version?.size !== undefined && version.time === pin.version.time;
      if (version.size === undefined && !piece.isWhole && !isSized && first.length)
        await learnSize(version, from + first.length, signal);
      // A 416 says that the file ends before this.
      if (!first.length && from < (pin.version?.size ?? 0)) throw new Failure('replaced');
      await pin.admit(version, async (start, length) => {
        const now = fileSource(url, file, { ...wish, relist });
        return (await now.read(start, length, signal)).bytes;
      });
      if (first.length) Object.assign(facts, { type, isDecoded: piece.isDecoded });
      pin.remember(from, first);
      if (first.length) yield first;
      let at = from + first.length;
      for await (const chunk of rest) {
        pin.remember(at, chunk);
        at += chunk.length;
        yield chunk;
      }
    } catch (error) {
      // The next request goes on from here.
      if (!isFailure(error, 'cutOff') || (error as Failure).url) throw withUrl(error);
    } finally {
      await rest.return(undefined);
    }
    if (pin.version) pin.version.size ??= version.size;
  }

  function withUrl(error: unknown): unknown {
    if (error instanceof Failure) error.url ??= absolute(url);
    return error;
  }

  const knownSize = (): number => pin.version?.size ?? Infinity;

  async function readFrom(start: number, length: number, signal?: AbortSignal): Promise<Part> {
    const parts: Uint8Array[] = [];
    const to = start + length;
    // Only a file that may grow is asked for what lies past its end.
    for (let at = start; at < to && (at < knownSize() || (mayGrow && at === start)); ) {
      const from = at;
      for await (const chunk of bytesFrom({ from, to, maxSkipped: length, signal })) {
        parts.push(chunk);
        at += chunk.length;
      }
      if (at > from) continue;
      // The bytes before have come, so this is the end. Otherwise it lies somewhere before.
      if (from > start && pin.version) pin.version.size ??= from;
      break;
    }
    return { ...facts, bytes: concat(parts), size: knownSize() };
  }

  /** The listed size is only a guess at where the end lies, which the answer corrects. */
  async function readEnd(length: number, signal?: AbortSignal): Promise<Part> {
    const guess = pin.version?.size ?? (file.isRounded ? 0 : (file.size ?? 0));
    let start = Math.max(guess - length, 0);
    const isLong = !guess && (file.size ?? 0) > 2 * length;
    const guessed = isLong
      ? undefined
      : await readFrom(start, length, signal).catch((error: unknown) =>
          isFailure(error, 'noRange') ? undefined : Promise.reject(error),
        );
    const hasEnd = guessed?.size === start + (guessed?.bytes.length ?? 0);
    if (guessed && hasEnd && (!start || guessed.bytes.length === length)) return guessed;
    if (knownSize() === Infinity) await readFrom(0, 1, signal);
    if (knownSize() === Infinity) throw withUrl(new Failure('noRange'));
    start = Math.max(knownSize() - length, 0);
    const part = await readFrom(start, length, signal);
    // A log may have grown between the two reads.
    return { ...part, size: start + part.bytes.length };
  }

  /** In pieces, so that nothing is sent while the reader rests. A log ends where it did at the start. */
  async function* stream(signal: AbortSignal, atOnce = FIRST_PIECE, start = 0): Chunks {
    let [at, end] = [start, Infinity];
    for (let step = atOnce; at < end; step = nextStep(step)) {
      const from = at;
      const to = Math.min(from + step, end);
      const isPlain = !from && to === Infinity;
      const asked = { from, to, maxSkipped: Infinity, takesAll: true, isPlain, signal };
      for await (const chunk of bytesFrom(asked)) {
        at += chunk.length;
        yield chunk;
      }
      if (at > knownSize() && !mayGrow) throw withUrl(new Failure('replaced'));
      if (at === from) return;
      end = Math.min(end, knownSize());
    }
  }

  return {
    name: file.name,
    size: file.size,
    listed: file,
    url,
    read: (start, length, signal) =>
      start < 0 ? readEnd(length, signal) : readFrom(start, length, signal),
    stream,
    reopen: (how) => fileSource(url, file, { ...how, relist }),
    head: (signal) =>
      withSecondLook(
        () =>
          request(
            absolute(url),
            { ...wish, kind: 'file', method: 'HEAD', cache: 'no-store', signal },
            (answer) => {
              const { version } = pieceOf(answer);
              const standIn = standInOf(answer, file, version);
              if (standIn) throw standIn;
              pin.refuseOther(version);
              pin.version ??= version;
              return answer.headers;
            },
          ),
        signal,
      ),
    elementUrl() {
      const stamp = stampOf(file, pin.version);
      return stamp && !url.includes('?') ? `${url}?v=${stamp}` : url;
    },
  };
}
