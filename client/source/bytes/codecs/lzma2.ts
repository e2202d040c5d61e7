// LZMA2 cuts LZMA into chunks of a known size, and stores those that do not shrink.
import { viewOf } from '../chunks.ts';
import type { History } from './history.ts';
import { type Decoding, type Input, requireThat } from './input.ts';
import { Lzma } from './lzma.ts';

/** A chunk's first byte. Each from `newState` on also does what those before it do. */
const CONTROL = {
  end: 0,
  storedAnew: 1,
  stored: 2,
  lzma: 0x80,
  newState: 0xa0,
  newProperties: 0xc0,
  newHistory: 0xe0,
};

export function dictionarySize(property: number): number {
  requireThat(property <= 40);
  return (2 + (property & 1)) * 2 ** ((property >> 1) + 11);
}

function* readSize(input: Input): Generator<undefined, number> {
  return viewOf(yield* input.take(2)).getUint16(0) + 1;
}

export function* lzma2(input: Input, history: History): Decoding {
  let lzma: Lzma | undefined;
  let properties: number | undefined;
  for (let isFirst = true; ; isFirst = false) {
    const control = yield* input.number(1);
    if (control === CONTROL.end) return;
    const isStored = control < CONTROL.lzma;
    requireThat(!isStored || control <= CONTROL.stored);
    if (control === CONTROL.storedAnew || control >= CONTROL.newHistory) {
      history.end = 0;
      [lzma, properties] = [undefined, undefined];
    } else requireThat(!isFirst);

    const length = (isStored ? 0 : (control & 0x1f) << 16) + (yield* readSize(input));
    const start = history.reserve(length);
    if (isStored) history.append(yield* input.take(length));
    else {
      const packedLength = yield* readSize(input);
      if (control >= CONTROL.newProperties) properties = yield* input.number(1);
      if (control >= CONTROL.newState && properties !== undefined) lzma = new Lzma(properties);
      requireThat(lzma);
      lzma.decode(yield* input.take(packedLength), length, history);
    }
    yield history.since(start);
  }
}
