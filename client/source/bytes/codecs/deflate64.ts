// Deflate (RFC 1951) with a window of 64 KiB, two more distance codes, and matches of up to 65,538 bytes.
// Windows writes it for large files, and zlib does not read it.
import { Bits, type Code, codeOf } from './bits.ts';
import { History } from './history.ts';
import { type Decoding, type Input, requireThat } from './input.ts';

const WINDOW = 2 ** 16;
const KIND = { stored: 0, fixed: 1, described: 2 };
const END_OF_BLOCK = 256;
const LONG_MATCH = 285;
/** Between two looks at the input. It is more than a block's tables take, or this many symbols. */
const [STEP_SYMBOLS, STEP_BYTES] = [1024, 2 ** 13];
const ORDER_OF_LENGTHS = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];

const run = (count: number, value: number): number[] => Array(count).fill(value);

const FIXED: [Code, Code] = [
  codeOf([...run(144, 8), ...run(112, 9), ...run(24, 7), ...run(8, 8)]),
  codeOf(run(32, 5)),
];

function readCodes(bits: Bits): [Code, Code] {
  const [literalCount, distanceCount] = [bits.number(5) + 257, bits.number(5) + 1];
  const own = run(ORDER_OF_LENGTHS.length, 0);
  for (const symbol of ORDER_OF_LENGTHS.slice(0, bits.number(4) + 4)) own[symbol] = bits.number(3);
  const code = codeOf(own);
  const lengths: number[] = [];
  while (lengths.length < literalCount + distanceCount) {
    const symbol = bits.symbol(code);
    if (symbol < 16) lengths.push(symbol);
    else if (symbol === 16) lengths.push(...run(3 + bits.number(2), lengths.at(-1) ?? 0));
    else lengths.push(...run(symbol === 17 ? 3 + bits.number(3) : 11 + bits.number(7), 0));
  }
  requireThat(lengths.length === literalCount + distanceCount);
  return [codeOf(lengths.slice(0, literalCount)), codeOf(lengths.slice(literalCount))];
}

/** After the first codes, each `perWidth` codes have one more bit that follows them. */
function valueFor(code: number, perWidth: number, bits: Bits): number {
  const width = Math.floor(code / perWidth) - 1;
  return width < 1 ? code : ((perWidth + (code % perWidth)) << width) + bits.number(width);
}

/** Writes less than twice the window and a step. False at the end of the block. */
function readStep(bits: Bits, [literals, distances]: [Code, Code], history: History): boolean {
  const limit = history.end + WINDOW;
  for (let left = STEP_SYMBOLS; left > 0 && history.end < limit; left--) {
    const symbol = bits.symbol(literals);
    if (symbol === END_OF_BLOCK) return false;
    if (symbol < END_OF_BLOCK) history.bytes[history.end++] = symbol;
    else {
      requireThat(symbol <= LONG_MATCH);
      const length =
        3 + (symbol === LONG_MATCH ? bits.number(16) : valueFor(symbol - 257, 4, bits));
      history.repeat(1 + valueFor(bits.symbol(distances), 2, bits), length);
    }
  }
  return true;
}

export function* deflate64(input: Input): Decoding {
  const [bits, history] = [new Bits(input, 'lowFirst'), new History(WINDOW)];
  for (let isLast = 0; !isLast; ) {
    yield* input.has(STEP_BYTES);
    isLast = bits.bit();
    const kind = bits.number(2);
    requireThat(kind <= KIND.described);
    if (kind === KIND.stored) {
      bits.toWholeByte();
      const length = yield* input.number(2);
      requireThat(length + (yield* input.number(2)) === 0xffff);
      const start = history.reserve(length);
      history.append(yield* input.take(length));
      yield history.since(start);
      continue;
    }
    const codes = kind === KIND.fixed ? FIXED : readCodes(bits);
    for (let goesOn = true; goesOn; ) {
      yield* input.has(STEP_BYTES);
      const start = history.reserve(3 * WINDOW);
      goesOn = readStep(bits, codes, history);
      yield history.since(start);
    }
  }
}
