// Searches a file as its bytes come. It keeps a count for each stretch, not each match, so its memory is bounded.
import { concat } from '../../../source/bytes/chunks.ts';
import { decodeLines } from '../../../source/bytes/decode-text.ts';

export const MAX_LINES = 10_000;
/** A stretch and what may follow it fit into one step of a TextWindow. */
const [STRETCH_BYTES, AHEAD_BYTES] = [240 * 1024, 4096];
/** Of a longer matching line, so much is kept on each side of its first match. */
const [MAX_LINE, AROUND] = [2000, 500];

/** It starts where a line does, unless that line is longer than a stretch. */
export interface Stretch {
  start: number;
  firstLine: number;
  /** The matches before it. */
  before: number;
}

export interface MatchingLine {
  number: number;
  text: string;
  /** Of its first match among all. */
  index: number;
}

export interface Wanted {
  pattern: RegExp;
  encoding: string;
  /** Where the text begins. */
  origin: number;
  /** Gives decoded text as the visitor sees it. */
  visible(text: string): string;
  /** Of too many matching lines, the last are kept in place of the first. */
  keepsLatest?: boolean;
}

export class Search {
  readonly wanted: Wanted;
  /** Those that have matches. */
  stretches: Stretch[] = [];
  lines: MatchingLine[] = [];
  hasMoreLines = false;
  count = 0;
  /** After the last byte that it was given. */
  end: number;
  #line = 0;
  /** The bytes that have not been searched for good. */
  #rest: Uint8Array = new Uint8Array();
  /** Takes back what `settle` has found in an unfinished line. */
  #unsettle?: () => void;

  constructor(wanted: Wanted) {
    this.wanted = wanted;
    this.end = wanted.origin;
  }

  /** After the last LF of the first `limit` bytes, or 0. */
  #afterLastLine(limit: number): number {
    const { encoding } = this.wanted;
    const bytes = this.#rest.subarray(0, limit);
    if (!encoding.startsWith('utf-16')) return bytes.lastIndexOf(10) + 1;
    const low = Number(encoding === 'utf-16be');
    for (let at = (bytes.length & ~1) - 2; at >= 0; at -= 2)
      if (bytes[at + low] === 10 && !bytes[at + 1 - low]) return at + 2;
    return 0;
  }

  /** No encoding has a byte below 0x30 inside a character, and UTF-8 marks the bytes that are. */
  #betweenCharacters(): number {
    if (this.wanted.encoding.startsWith('utf-16')) return STRETCH_BYTES;
    const near = this.#rest.subarray(STRETCH_BYTES - AHEAD_BYTES, STRETCH_BYTES);
    const at = near.findLastIndex((byte) => byte < 0x30);
    return (
      STRETCH_BYTES -
      AHEAD_BYTES +
      Math.max(at < 0 ? near.findLastIndex((byte) => byte >> 6 !== 2) : at, 0)
    );
  }

  #keepLine(text: string, from: number, at: number, lineEnd: number): void {
    const { lines } = this;
    const number = this.#line + 1;
    if (lines.at(-1)?.number === number) return;
    this.hasMoreLines ||= lines.length >= MAX_LINES;
    if (this.hasMoreLines && !this.wanted.keepsLatest) return;
    const isLong = lineEnd - from > MAX_LINE;
    const part = isLong
      ? `…${text.slice(Math.max(at - AROUND, from), Math.min(at + AROUND, lineEnd))}…`
      : text.slice(from, lineEnd);
    // A slice would keep its whole stretch in memory.
    lines.push({ number, text: structuredClone(part), index: this.count });
  }

  /** Searches the first `length` bytes of the rest. A match that starts there may end in `ahead` more. */
  #search(length: number, ahead = 0): void {
    const { pattern, encoding, visible } = this.wanted;
    const textOf = (end: number): string =>
      visible(decodeLines(this.#rest.subarray(0, end), { end: true }, encoding));
    const own = textOf(length);
    const text = ahead ? textOf(length + ahead) : own;
    const stretch = {
      start: this.end - this.#rest.length,
      firstLine: this.#line,
      before: this.count,
    };
    let [from, lineEnd] = [0, own.indexOf('\n')];
    const passLinesBefore = (at: number): void => {
      for (; lineEnd >= 0 && lineEnd < at; lineEnd = own.indexOf('\n', from)) {
        from = lineEnd + 1;
        this.#line++;
      }
    };
    for (const { index } of text.matchAll(pattern)) {
      if (index >= own.length) break;
      passLinesBefore(index);
      this.#keepLine(text, from, index, lineEnd < 0 ? text.length : lineEnd);
      this.count++;
    }
    passLinesBefore(own.length);
    if (this.count > stretch.before) this.stretches.push(stretch);
  }

  #advance(length: number, ahead?: number): void {
    this.#search(length, ahead);
    this.#rest = this.#rest.subarray(length);
    if (this.lines.length > MAX_LINES) this.lines = this.lines.slice(-MAX_LINES);
  }

  /** It yields after each stretch, so that the caller can rest. */
  *add(bytes: Uint8Array): Iterable<void> {
    this.#unsettle?.();
    this.#unsettle = undefined;
    this.#rest = concat([this.#rest, bytes]);
    this.end += bytes.length;
    while (this.#rest.length > STRETCH_BYTES + AHEAD_BYTES) {
      const length = this.#afterLastLine(STRETCH_BYTES);
      this.#advance(length || this.#betweenCharacters(), length ? 0 : AHEAD_BYTES);
      yield;
    }
  }

  /** Searches what is left, as if the file ended here. More may be added afterwards. */
  settle(): void {
    if (this.#unsettle) return;
    const [line, { count, hasMoreLines }] = [this.#line, this];
    const [stretches, lines] = [this.stretches.length, this.lines.length];
    this.#search(this.#rest.length);
    this.#unsettle = () => {
      Object.assign(this, { count, hasMoreLines });
      this.#line = line;
      this.stretches.length = stretches;
      this.lines.length = lines;
    };
  }

  stretchOf(index: number): Stretch | undefined {
    return this.stretches.findLast(({ before }) => before <= index);
  }
}
