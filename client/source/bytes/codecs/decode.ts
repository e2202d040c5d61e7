// Runs a decoder over a stream or a buffer, in this thread.

import { type Chunks, concat } from '../chunks.ts';
import { bzip2 } from './bzip2.ts';
import { deflate64 } from './deflate64.ts';
import { deflate, gzip } from './gzip.ts';
import { type Decoder, Input } from './input.ts';
import { lzmaAlone } from './lzma-alone.ts';
import type { Format } from './table.ts';
import { xz } from './xz.ts';
import { zstd } from './zstd.ts';

const DECODERS: Record<Format, Decoder> = {
  gzip,
  xz,
  zstd,
  bzip2,
  deflate,
  deflate64,
  lzma: lzmaAlone,
};

/** Smaller outputs are joined, since each chunk costs a message. */
const CHUNK_BYTES = 2 ** 18;

/** `pull` gives the next input, or undefined at its end. What was unpacked before a fault is given first. */
export async function* decode(format: Format, pull: () => Promise<Uint8Array | undefined>): Chunks {
  const input = new Input();
  let parts: Uint8Array[] = [];
  let held = 0;
  function* flush(): Iterable<Uint8Array> {
    const ready = parts;
    [parts, held] = [[], 0];
    if (ready.length) yield ready.length > 1 ? concat(ready) : (ready[0] as Uint8Array);
  }
  try {
    for (const output of DECODERS[format](input)) {
      if (output) parts.push(output.slice());
      held += output?.length ?? 0;
      if (!output || held >= CHUNK_BYTES) yield* flush();
      if (!output) input.push(await pull());
    }
  } catch (error) {
    yield* flush();
    throw error;
  }
  yield* flush();
}
