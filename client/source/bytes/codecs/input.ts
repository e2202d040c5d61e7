// A decoder is a generator. It yields its output, or nothing when it waits for more input.
// So the same code serves a stream and a buffer, and unpacks only as much as is taken from it.
import { concat } from '../chunks.ts';
import { Fault } from '../fault.ts';

export type Decoding<Result = void> = Generator<Uint8Array | undefined, Result>;

/** What a decoder yields stays valid until it is resumed. */
export type Decoder = (input: Input) => Decoding;

export class Input {
  bytes: Uint8Array = new Uint8Array();
  /** The next byte to read. */
  at = 0;
  #dropped = 0;
  #isOver = false;

  get position(): number {
    return this.#dropped + this.at;
  }

  get available(): number {
    return this.bytes.length - this.at;
  }

  /** Undefined says that nothing more will come. */
  push(chunk: Uint8Array | undefined): void {
    if (!chunk) this.#isOver = true;
    else {
      this.bytes = this.available ? concat([this.bytes.subarray(this.at), chunk]) : chunk;
      this.#dropped += this.at;
      this.at = 0;
    }
  }

  /** Waits until so many bytes are at hand. False if the input ends first. */
  *has(length: number): Generator<undefined, boolean> {
    while (this.available < length && !this.#isOver) yield;
    return this.available >= length;
  }

  *take(length: number): Generator<undefined, Uint8Array> {
    if (!(yield* this.has(length))) throw new Fault('truncated');
    this.at += length;
    return this.bytes.subarray(this.at - length, this.at);
  }

  /** An unsigned number, least significant byte first. */
  *number(length: number): Generator<undefined, number> {
    return (yield* this.take(length)).reduceRight((sum, byte) => sum * 256 + byte, 0);
  }

  *skip(length: number): Generator<undefined> {
    for (let left = length; left > 0; )
      left -= (yield* this.take(Math.min(left, this.available || 1))).length;
  }
}

export function requireThat(condition: unknown): asserts condition {
  if (!condition) throw new Fault('damaged');
}
