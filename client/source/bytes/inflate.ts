// DecompressionStream stops after the first member of a joined gzip file, and cannot tell a cut from damage.
import {
  Z_BUF_ERROR,
  Z_OK,
  Z_STREAM_END,
  Z_SYNC_FLUSH,
  ZStream,
  zlibInflate,
  zlibInflateInit2,
  zlibInflateReset,
} from 'pako';
import { ChunkReader, type Chunks } from './chunks.ts';
import { Fault } from './fault.ts';

const OUTPUT_BYTES = 2 ** 16;
const WINDOW_BITS = { deflate: -15, gzip: 31 };
/** After so long, the page gets a turn to draw and to hear a click. */
const BUSY_MILLISECONDS = 30;

type Format = keyof typeof WINDOW_BITS;

export const isGzip = (bytes: Uint8Array): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b;

/** Unpacks only as much as is taken from it, however much a few bytes stand for. */
export class Inflater {
  #stream = new ZStream();
  #format: Format;
  #phase: 'inside' | 'between' | 'over' = 'inside';

  constructor(format: Format) {
    this.#format = format;
    zlibInflateInit2(this.#stream, WINDOW_BITS[format]);
  }

  *push(input: Uint8Array): Iterable<Uint8Array> {
    const stream = Object.assign(this.#stream, { input, next_in: 0, avail_in: input.length });
    for (let isFull = false; this.#phase !== 'over' && (stream.avail_in || isFull); ) {
      if (this.#phase === 'between') {
        // As for gzip itself, what is no further member is padding.
        this.#phase = this.#format === 'gzip' && input[stream.next_in] === 0x1f ? 'inside' : 'over';
        zlibInflateReset(stream);
        continue;
      }
      const output = new Uint8Array(OUTPUT_BYTES);
      Object.assign(stream, { output, next_out: 0, avail_out: OUTPUT_BYTES });
      const status = zlibInflate(stream, Z_SYNC_FLUSH);
      if (status === Z_STREAM_END) this.#phase = 'between';
      else if (status !== Z_OK && status !== Z_BUF_ERROR) throw new Fault('damaged');
      isFull = !stream.avail_out && this.#phase === 'inside';
      if (stream.next_out) yield output.subarray(0, stream.next_out);
    }
  }

  finish(): void {
    if (this.#phase === 'inside') throw new Fault('truncated');
  }
}

export async function* inflate(chunks: Chunks, format: Format, signal: AbortSignal): Chunks {
  const inflater = new Inflater(format);
  let restedAt = performance.now();
  for await (const chunk of chunks) {
    for (const output of inflater.push(chunk)) {
      yield output;
      if (performance.now() - restedAt < BUSY_MILLISECONDS) continue;
      await new Promise((resolve) => setTimeout(resolve));
      signal.throwIfAborted();
      restedAt = performance.now();
    }
  }
  inflater.finish();
}

/** Under a Content-Encoding the browser has unpacked the file already, and it passes as it is. */
export async function* gunzip(chunks: Chunks, signal: AbortSignal): Chunks {
  const reader = new ChunkReader(chunks);
  try {
    const start = await reader.take(2);
    const all = (async function* () {
      yield start;
      yield* reader.pass(Number.POSITIVE_INFINITY);
    })();
    yield* isGzip(start) ? inflate(all, 'gzip', signal) : all;
  } finally {
    reader.close();
  }
}
