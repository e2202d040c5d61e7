// Zstandard's frames (RFC 8878). fzstd, the one library without WebAssembly, verifies no checksum
// and gives wrong bytes for matches that reach far back.
import { Fault } from '../fault.ts';
import { History } from './history.ts';
import { type Decoding, type Input, requireThat } from './input.ts';
import { Xxh64 } from './xxh64.ts';
import { BlockDecoder, MAX_BLOCK } from './zstd-block.ts';

const MAGIC = 0xfd2fb528;
/** Sixteen magic numbers from this one on mark a frame that is to be skipped. */
const SKIPPABLE = 0x184d2a50;
const FLAG = { checksum: 4, reserved: 8, singleSegment: 0x20 };
const BLOCK = { stored: 0, repeatedByte: 1, compressed: 2 };

function* readFrameHeader(input: Input) {
  const flags = yield* input.number(1);
  requireThat(!(flags & FLAG.reserved));
  const descriptor = flags & FLAG.singleSegment ? undefined : yield* input.number(1);
  if (yield* input.number((1 << (flags & 3)) >> 1))
    throw new Fault('unknownMethod', 'zstd + dictionary');
  const sizeBytes = flags >> 6 ? 1 << (flags >> 6) : Number(descriptor === undefined);
  const size = sizeBytes
    ? (yield* input.number(sizeBytes)) + (sizeBytes === 2 ? 256 : 0)
    : undefined;
  const window =
    descriptor === undefined ? Infinity : 2 ** (7 + (descriptor >> 3)) * (8 + (descriptor & 7));
  return { size, window: Math.min(window, size ?? window), hasChecksum: flags & FLAG.checksum };
}

function* readFrame(input: Input, old?: History): Decoding<History> {
  const { size, window, hasChecksum } = yield* readFrameHeader(input);
  const history = History.of(window, old);
  const [blocks, hash] = [new BlockDecoder(), hasChecksum ? new Xxh64() : undefined];
  let written = 0;
  for (let isLast = 0; !isLast; ) {
    const head = yield* input.number(3);
    const [kind, length] = [(head >> 1) & 3, head >> 3];
    isLast = head & 1;
    requireThat(kind <= BLOCK.compressed && length <= MAX_BLOCK);
    const start = history.reserve(MAX_BLOCK);
    if (kind === BLOCK.stored) history.append(yield* input.take(length));
    else if (kind === BLOCK.compressed) blocks.decode(yield* input.take(length), history);
    else history.append(new Uint8Array(length).fill(yield* input.number(1)));
    written += history.end - start;
    hash?.update(history.since(start));
    yield history.since(start);
  }
  requireThat(written === (size ?? written));
  if (hash && (yield* input.number(4)) !== hash.lowerHalf()) throw new Fault('badChecksum');
  return history;
}

export function* zstd(input: Input): Decoding {
  let history: History | undefined;
  do {
    const magic = yield* input.number(4);
    if (magic >>> 4 === SKIPPABLE >>> 4) yield* input.skip(yield* input.number(4));
    else {
      requireThat(magic === MAGIC);
      history = yield* readFrame(input, history);
    }
  } while (yield* input.has(1));
}
