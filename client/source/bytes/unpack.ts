import { ChunkReader, type Chunks } from './chunks.ts';
import { codecOf, type Format, MAGIC_BYTES } from './codecs/table.ts';
import { otherFormatIn } from './other-formats.ts';

/** In the page, a worker does it. Code that runs elsewhere holds nobody up. */
export async function* unpackAs(format: Format, chunks: Chunks, signal: AbortSignal): Chunks {
  const input = chunks[Symbol.asyncIterator]();
  const pull = async (): Promise<Uint8Array | undefined> => (await input.next()).value;
  try {
    yield* 'document' in globalThis
      ? (await import('./codecs/in-worker.ts')).decodeInWorker(format, pull, signal)
      : (await import('./codecs/decode.ts')).decode(format, pull);
  } finally {
    input.return?.().catch(() => {});
  }
}

/** Unpacks by the first bytes, unless a package has `stated` the format. Unknown ones pass as they are, as when the browser has undone a Content-Encoding. */
export async function* unpack(chunks: Chunks, signal: AbortSignal, stated?: Format): Chunks {
  if (stated) return yield* unpackAs(stated, chunks, signal);
  const reader = new ChunkReader(chunks);
  try {
    const start = await reader.take(MAGIC_BYTES);
    const all = (async function* () {
      yield start;
      yield* reader.pass(Number.POSITIVE_INFINITY);
    })();
    const [codec, other] = [codecOf(start), otherFormatIn(start)];
    if (other) throw other;
    yield* codec ? unpackAs(codec, all, signal) : all;
  } finally {
    reader.close();
  }
}
