// The format before xz: a short header and one LZMA stream, without a checksum. Old packages have it.
import { Fault } from '../fault.ts';
import { History } from './history.ts';
import { type Decoding, type Input, requireThat } from './input.ts';
import { Lzma } from './lzma.ts';

const [STEP_BYTES, LONGEST_MATCH] = [2 ** 16, 273];
/** No literal or match takes more input. */
const SYMBOL_BYTES = 32;
const LEAST_DICTIONARY = 4096;

export function* lzmaAlone(input: Input): Decoding {
  const lzma = new Lzma(yield* input.number(1));
  const history = new History(Math.max(yield* input.number(4), LEAST_DICTIONARY));
  // Without a size, all bits are set and the stream ends with a mark.
  const size = yield* input.number(8);
  const { coder } = lzma;
  coder.start(yield* input.take(5));
  for (let [left, goesOn] = [size, true]; left > 0 && goesOn; ) {
    const reserve = (yield* input.has(SYMBOL_BYTES)) ? SYMBOL_BYTES : 0;
    const start = history.reserve(STEP_BYTES + LONGEST_MATCH);
    const end = start + Math.min(left, STEP_BYTES);
    [coder.bytes, coder.at] = [input.bytes, input.at];
    while (goesOn && history.end < end && coder.at + reserve <= input.bytes.length)
      goesOn = lzma.step(history, start + left);
    if (coder.at > input.bytes.length) throw new Fault('truncated');
    input.at = coder.at;
    left -= history.end - start;
    requireThat(goesOn || size > Number.MAX_SAFE_INTEGER);
    yield history.since(start);
  }
}
