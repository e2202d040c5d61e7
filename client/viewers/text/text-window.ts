import type { ByteSource, Part } from '../../source/bytes/byte-source.ts';
import { concat } from '../../source/bytes/chunks.ts';

/** One read. */
export const STEP_BYTES = 2 ** 18;
/** Past these, what lies at the other end is let go. */
const MAX_BYTES = 8 * STEP_BYTES;
const MAX_FOLLOWED_BYTES = 2 * STEP_BYTES;
/** So many bytes are read again, to tell a file that has grown from another in its place. */
const OVERLAP = 256;
/** A line that is longer is cut anywhere. */
const LONG_LINE = 2 ** 13;

/** The stretch of a text that is in memory. It starts where a line does. */
export class TextWindow {
  readonly source: ByteSource;
  bytes: Uint8Array;
  start = 0;
  /** Of the source. */
  size: number;
  /** Counts the window's first line. It goes with the text when lines come or go before it. */
  firstLine = 0;
  /** Whether `firstLine` is the number of lines above it, which a jump to the end does not learn. */
  isNumbered = true;
  /** A line feed in this text: one byte, or two in UTF-16. */
  #newline: number[];

  constructor(source: ByteSource, first: Part, encoding: string) {
    this.source = source;
    this.bytes = first.bytes;
    this.size = first.size;
    this.#newline = { 'utf-16le': [10, 0], 'utf-16be': [0, 10] }[encoding] ?? [10];
  }

  get end(): number {
    return this.start + this.bytes.length;
  }

  #isBreak(bytes: Uint8Array, at: number, char = 10): boolean {
    return this.#newline.every((byte, step) => bytes[at + step] === (byte && char));
  }

  /** The start of the first line after `from`. */
  #lineStart(bytes: Uint8Array, from: number): number {
    const unit = this.#newline.length;
    const aligned = from - (from % unit);
    for (let at = aligned; at < Math.min(from + LONG_LINE, bytes.length - unit); at += unit)
      if (this.#isBreak(bytes, at)) return at + unit;
    return aligned;
  }

  /** As decodeText has them: a CR ends a line too, unless it is one of up to two before an LF. */
  #linesIn(bytes: Uint8Array): number {
    const unit = this.#newline.length;
    let count = 0;
    for (let at = 0; at < bytes.length; at += unit) {
      if ((bytes[at] as number) > 13) continue;
      const isLead =
        this.#isBreak(bytes, at + unit) ||
        (this.#isBreak(bytes, at + unit, 13) && this.#isBreak(bytes, at + 2 * unit));
      if (this.#isBreak(bytes, at) || (this.#isBreak(bytes, at, 13) && !isLead)) count++;
    }
    return count;
  }

  #append(more: Uint8Array, limit: number): void {
    const all = concat([this.bytes, more]);
    const cut = all.length > limit ? this.#lineStart(all, all.length - limit) : 0;
    this.firstLine += this.#linesIn(all.subarray(0, cut));
    this.start += cut;
    this.bytes = all.subarray(cut);
  }

  async loadMore(): Promise<void> {
    const { bytes, size } = await this.source.read(this.end, STEP_BYTES);
    this.size = bytes.length ? size : this.end;
    this.#append(bytes, MAX_BYTES);
  }

  async loadEarlier(): Promise<void> {
    const from = Math.max(this.start - STEP_BYTES, 0);
    const { bytes } = await this.source.read(from, this.start - from);
    const earlier = bytes.subarray(from && this.#lineStart(bytes, 0));
    this.bytes = concat([earlier, this.bytes]).subarray(0, MAX_BYTES);
    this.start = from + bytes.length - earlier.length;
    this.firstLine -= this.#linesIn(earlier);
    if (!this.start) Object.assign(this, { firstLine: 0, isNumbered: true });
  }

  async showStart(): Promise<void> {
    const { bytes, size } = await this.source.read(0, STEP_BYTES);
    Object.assign(this, { bytes, size, start: 0, firstLine: 0, isNumbered: true });
  }

  async showEnd(): Promise<void> {
    const { bytes, size } = await this.source.read(-STEP_BYTES, STEP_BYTES);
    const isWhole = size <= bytes.length;
    const kept = bytes.subarray(isWhole ? 0 : this.#lineStart(bytes, 0));
    Object.assign(this, {
      bytes: kept,
      size,
      start: size - kept.length,
      firstLine: 0,
      isNumbered: isWhole,
    });
  }

  /** Takes what has been added. Of more than two steps, only the end is read. */
  async catchUp(): Promise<'same' | 'grown' | 'restarted'> {
    const known = this.bytes.subarray(-OVERLAP);
    const { bytes, size } = await this.source.read(
      this.end - known.length,
      known.length + STEP_BYTES,
    );
    const isSameFile = known.every((byte, at) => bytes[at] === byte);
    if (!isSameFile || size - this.end > 2 * STEP_BYTES) {
      await this.showEnd();
      return isSameFile ? 'grown' : 'restarted';
    }
    this.size = size;
    if (bytes.length === known.length) return 'same';
    this.#append(bytes.subarray(known.length), MAX_FOLLOWED_BYTES);
    return 'grown';
  }
}
