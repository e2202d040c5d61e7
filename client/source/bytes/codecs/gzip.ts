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
import { Fault } from '../fault.ts';
import { type Decoding, type Input, requireThat } from './input.ts';

const OUTPUT_BYTES = 2 ** 16;
const WINDOW_BITS = { deflate: -15, gzip: 31 };

function* inflateOne(input: Input, stream: ZStream, output: Uint8Array): Decoding {
  for (let isFull = false; ; isFull = !stream.avail_out) {
    if (!isFull && !(yield* input.has(1))) throw new Fault('truncated');
    Object.assign(stream, { input: input.bytes, next_in: input.at, avail_in: input.available });
    Object.assign(stream, { output, next_out: 0, avail_out: output.length });
    const status = zlibInflate(stream, Z_SYNC_FLUSH);
    input.at = stream.next_in;
    requireThat(status === Z_OK || status === Z_BUF_ERROR || status === Z_STREAM_END);
    if (stream.next_out) yield output.subarray(0, stream.next_out);
    if (status === Z_STREAM_END) return;
  }
}

function streamFor(format: keyof typeof WINDOW_BITS): ZStream {
  const stream = new ZStream();
  zlibInflateInit2(stream, WINDOW_BITS[format]);
  return stream;
}

export const deflate = (input: Input): Decoding =>
  inflateOne(input, streamFor('deflate'), new Uint8Array(OUTPUT_BYTES));

export function* gzip(input: Input): Decoding {
  const [stream, output] = [streamFor('gzip'), new Uint8Array(OUTPUT_BYTES)];
  // As for gzip itself, what is no further member is padding.
  do {
    zlibInflateReset(stream);
    yield* inflateOne(input, stream, output);
  } while ((yield* input.has(1)) && input.bytes[input.at] === 0x1f);
}
