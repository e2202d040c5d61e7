import { viewerFor } from '../../listing/slots.ts';
import { type ByteSource, containerUrlOf, growing } from '../../source/bytes/byte-source.ts';
import type { Chunks } from '../../source/bytes/chunks.ts';
import { COMPRESSED, codecOf } from '../../source/bytes/codecs/table.ts';
import { isBinary } from '../../source/bytes/decode-text.ts';
import { Fault } from '../../source/bytes/fault.ts';
import { unpackedSource } from '../../source/bytes/inner-sources.ts';
import { otherFormatIn } from '../../source/bytes/other-formats.ts';
import { MAX_UNPACKED, mostUnpackedFrom } from '../../source/bytes/pieces.ts';
import { unpack } from '../../source/bytes/unpack.ts';

const SAMPLE_BYTES = 4096;

/** A text under such a name is shown all the same, and so is what the browser has unpacked. */
async function requirePacked(
  source: ByteSource,
  start: Uint8Array,
  signal: AbortSignal,
): Promise<void> {
  if (codecOf(start) || otherFormatIn(start) || !isBinary(start)) return;
  if (!source.url || !(await source.read(0, 1, signal)).isDecoded) throw new Fault('damaged');
}

/** What a compressed file holds. `lifetime` ends its transfer. */
export function contentOf(source: ByteSource, lifetime: AbortSignal): ByteSource {
  const packed = growing(source);
  const progress = { done: 0, total: source.size };

  async function* stream(signal: AbortSignal): Chunks {
    let [taken, given] = [0, 0];
    async function* counted(): Chunks {
      for await (const chunk of packed.stream(signal)) {
        if (!taken) await requirePacked(packed, chunk, signal);
        taken += chunk.length;
        progress.done = taken;
        yield chunk;
      }
      if (!taken) throw new Fault('emptyFile');
    }
    for await (const chunk of unpack(counted(), signal)) {
      given += chunk.length;
      if (given > mostUnpackedFrom(Math.min(taken, source.packedSize ?? taken)))
        throw new Fault('unpackLimit', MAX_UNPACKED);
      yield chunk;
    }
  }

  let isCutShort = false;

  /** As zcat does, a read gives what a log holds that has not been closed yet. */
  async function* asFarAsItGoes(signal: AbortSignal): Chunks {
    let hasGiven = false;
    try {
      for await (const chunk of stream(signal)) {
        hasGiven = true;
        yield chunk;
      }
      isCutShort = false;
    } catch (error) {
      if (!(hasGiven && error instanceof Fault && error.kind === 'truncated')) throw error;
      isCutShort = true;
    }
  }

  const facts = { name: source.name.replace(COMPRESSED, ''), containerUrl: containerUrlOf(source) };
  const content = unpackedSource(facts, asFarAsItGoes, lifetime);
  const read: ByteSource['read'] = async (...range) => ({
    ...(await content.read(...range)),
    isCutShort,
  });
  return {
    ...content,
    read,
    stream,
    inArchive: source.inArchive,
    packed: source,
    progress: () => progress,
  };
}

/** Tells `changelog.gz` from `initrd.gz` and `disk.img.xz`, which visitors mean to download. */
export async function holdsText(source: ByteSource): Promise<boolean> {
  const reading = new AbortController();
  const content = contentOf(source, reading.signal);
  if (!viewerFor(content.name)?.isText) return false;
  try {
    return !isBinary((await content.read(0, SAMPLE_BYTES)).bytes);
  } finally {
    reading.abort();
  }
}
