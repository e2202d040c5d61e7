// Hands a file to its worker as text, a piece at a time.
import { encodingOf } from '../../browsing/read-text.ts';
import { type ByteSource, growing } from '../../source/bytes/byte-source.ts';
import { ChunkReader, concat } from '../../source/bytes/chunks.ts';
import { isBinary } from '../../source/bytes/decode-text.ts';
import type { NextText } from './csv-sheet.ts';

const [FIRST_BYTES, PIECE_BYTES] = [2 ** 18, 2 ** 20];

export interface Feed {
  next: NextText;
  encoding: string;
  /** Why the text has ended early. */
  error?: unknown;
}

export class NotText extends Error {}

async function takeSome(reader: ChunkReader, length: number): Promise<Uint8Array | undefined> {
  for await (const part of reader.pass(length)) return part;
  return undefined;
}

export function feedOf(
  given: ByteSource,
  chosen: string | undefined,
  signal: AbortSignal,
  onBytes: (count: number) => void,
): Feed {
  const source = growing(given);
  const reader = new ChunkReader(source.stream(signal));
  signal.addEventListener('abort', () => reader.close());
  let decoder = chosen ? new TextDecoder(chosen) : undefined;
  let [held, isOver, hasGiven] = ['', false, false];
  let failure: unknown;

  /** What has come before a failure is given first. */
  async function takeFirst(): Promise<Uint8Array> {
    const parts: Uint8Array[] = [];
    try {
      for await (const part of reader.pass(FIRST_BYTES)) parts.push(part);
    } catch (error) {
      if (!parts.some((part) => part.includes(10))) throw error;
      failure = error;
    }
    return concat(parts);
  }

  async function decode(bytes: Uint8Array): Promise<string> {
    const isFirst = reader.position === bytes.length;
    if (isFirst && !chosen && isBinary(bytes)) throw new NotText();
    // A table may be ASCII for a long while.
    if (!decoder && (isFirst || bytes.some((byte) => byte > 127))) {
      // The server's charset counts only for what is not UTF-8, so it is asked for only then.
      const part = { bytes, size: bytes.length };
      const cut = { end: true };
      feed.encoding = await encodingOf(part, cut);
      if (feed.encoding !== 'utf-8' && source.url)
        feed.encoding = await encodingOf(
          { ...part, type: (await source.read(0, 1, signal)).type },
          cut,
        );
      if (feed.encoding !== 'utf-8' || bytes.some((byte) => byte > 127))
        decoder = new TextDecoder(feed.encoding);
    }
    const text = (decoder ?? new TextDecoder()).decode(bytes, { stream: true });
    return isFirst ? text.replace(/^\ufeff+/, '') : text;
  }

  async function read(): Promise<string | boolean> {
    if (failure) throw failure;
    if (isOver) return true;
    const bytes = reader.position ? await takeSome(reader, PIECE_BYTES) : await takeFirst();
    isOver = !bytes?.length;
    onBytes(reader.position);
    const text = held + (bytes?.length ? await decode(bytes) : (decoder?.decode() ?? ''));
    hasGiven = true;
    // A CR at the end may be the start of a CRLF.
    held = isOver ? '' : (/\r*$/.exec(text.slice(-2))?.[0] ?? '');
    return text.slice(0, text.length - held.length).replace(/\r\r\n|\r\n?/g, '\n');
  }

  const feed: Feed = {
    encoding: chosen ?? 'utf-8',
    next: () =>
      read().catch((error: unknown) => {
        if (!hasGiven) throw error;
        feed.error = error;
        return false;
      }),
  };
  return feed;
}
