// Every compressed part of an index is a record: a list of whole numbers, and a list of texts.
import { concat } from '../concat-bytes.ts';
import { encodeBytes } from '../encode-bytes.ts';
import { decodeBytes } from '../name-bytes.ts';
import { IndexError } from './format.ts';

/** No record is larger once it is inflated. */
export const MAX_RECORD_BYTES = 2 ** 26;

/** A number takes seven bits a byte, so no safe integer takes more. */
const MAX_NUMBER_BYTES = 8;

export function encodeRecord(numbers: number[], texts: string[] = []): Uint8Array {
  const bytes = new Uint8Array(MAX_NUMBER_BYTES * (numbers.length + 1));
  let at = 0;
  for (let rest of [numbers.length].concat(numbers)) {
    for (; rest >= 128; rest = Math.floor(rest / 128)) bytes[at++] = (rest % 128) + 128;
    bytes[at++] = rest;
  }
  return concat([bytes.subarray(0, at), encodeBytes(texts.map((text) => `${text}\0`).join(''))]);
}

/** Gives a record's values in order. Asking for one too many is damage. */
export class RecordReader {
  #numbers: number[] = [];
  #texts: string[];
  #numberAt = 0;
  #textAt = 0;

  constructor(bytes: Uint8Array) {
    let at = 0;
    function next(): number {
      for (let [value, unit] = [0, 1]; at < bytes.length; unit *= 128) {
        const byte = bytes[at++] as number;
        value += (byte & 127) * unit;
        if (byte < 128 && Number.isSafeInteger(value)) return value;
      }
      throw new IndexError('damaged');
    }
    for (let count = next(); count > 0; count--) this.#numbers.push(next());
    this.#texts = decodeBytes(bytes.subarray(at)).split('\0').slice(0, -1);
  }

  number(): number {
    return this.#numbers[this.#numberAt++] ?? damaged();
  }

  text(): string {
    return this.#texts[this.#textAt++] ?? damaged();
  }

  /** Without a count, these give all that are left. */
  numbers(count = this.#numbers.length - this.#numberAt): number[] {
    this.#numberAt += count;
    if (this.#numberAt > this.#numbers.length) damaged();
    return this.#numbers.slice(this.#numberAt - count, this.#numberAt);
  }

  texts(count = this.#texts.length - this.#textAt): string[] {
    this.#textAt += count;
    if (this.#textAt > this.#texts.length) damaged();
    return this.#texts.slice(this.#textAt - count, this.#textAt);
  }
}

export function damaged(): never {
  throw new IndexError('damaged');
}
