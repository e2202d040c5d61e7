import { crc32 } from '../../../core/crc32.ts';
import { type ByteSource, growing, type Part } from '../../source/bytes/byte-source.ts';
import { concat } from '../../source/bytes/chunks.ts';
import { afterZeros } from '../../source/bytes/text-start.ts';
import type { Stamp } from './line-links.ts';

/** One read. */
export const STEP_BYTES = 2 ** 18;
/** Past these, what lies at the other end is let go. */
const MAX_BYTES = 8 * STEP_BYTES;
const MAX_FOLLOWED_BYTES = 2 * STEP_BYTES;
/** So many bytes are read again, to tell a file that has grown from another in its place. */
const OVERLAP = 256;
/** On the way to a line, reads grow to this. */
const MAX_SEEK_BYTES = 2 ** 23;
/** A line that is longer is cut anywhere. */
const LONG_LINE = 2 ** 13;

type Change = 'same' | 'grown' | 'restarted';

/** The stretch of a text that is in memory. It starts where a line does. */
export class TextWindow {
  source: ByteSource;
  bytes: Uint8Array;
  start: number;
  /** Where the text begins, after any zeros. */
  origin: number;
  /** Only a text without any LF ends its lines at CR. */
  breaksAtCr: boolean;
  /** How often the file has been truncated or replaced. */
  restarts = 0;
  /** Ends the read that is under way. */
  signal?: AbortSignal;
  /** Of the source. */
  size: number;
  /** The source breaks off before its true end. */
  isCutShort?: boolean;
  /** Counts the window's first line. It goes with the text when lines come or go before it. */
  firstLine = 0;
  /** Whether `firstLine` is the number of lines above it, which a jump to the end does not learn. */
  isNumbered = true;
  /** A line feed in this text: one byte, or two in UTF-16. */
  #newline: number[];

  constructor(source: ByteSource, first: Part & { start?: number }, encoding: string) {
    this.start = first.start ?? 0;
    this.origin = this.start;
    this.source = source;
    this.bytes = first.bytes;
    this.size = first.size;
    this.isCutShort = first.isCutShort;
    this.breaksAtCr = !first.bytes.includes(10);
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

  #linesIn(bytes: Uint8Array): number {
    const char = this.breaksAtCr ? 13 : 10;
    let count = 0;
    if (this.#newline.length === 1) {
      for (let at = bytes.indexOf(char); at >= 0; at = bytes.indexOf(char, at + 1)) count++;
      return count;
    }
    for (let at = 0; at < bytes.length; at += this.#newline.length)
      if ((bytes[at] as number) <= char && this.#isBreak(bytes, at, char)) count++;
    return count;
  }

  async #read(start: number, length: number): Promise<Part> {
    const part = await this.source.read(start, length, this.signal);
    this.isCutShort = part.isCutShort;
    this.breaksAtCr &&= !part.bytes.includes(10);
    return part;
  }

  #append(more: Uint8Array, limit: number): void {
    const all = concat([this.bytes, more]);
    const cut = all.length > limit ? this.#lineStart(all, all.length - limit) : 0;
    this.firstLine += this.#linesIn(all.subarray(0, cut));
    this.start += cut;
    this.bytes = all.subarray(cut);
  }

  async loadMore(): Promise<void> {
    const { bytes, size } = await this.#read(this.end, STEP_BYTES);
    this.size = bytes.length ? size : this.end;
    this.#append(bytes, MAX_BYTES);
  }

  async loadEarlier(): Promise<void> {
    const from = Math.max(this.start - STEP_BYTES, this.origin);
    const { bytes } = await this.#read(from, this.start - from);
    const earlier = bytes.subarray(from > this.origin ? this.#lineStart(bytes, 0) : 0);
    this.bytes = concat([earlier, this.bytes]).subarray(0, MAX_BYTES);
    this.start = from + bytes.length - earlier.length;
    this.firstLine -= this.#linesIn(earlier);
    if (this.start === this.origin) Object.assign(this, { firstLine: 0, isNumbered: true });
  }

  /** `firstLine` is the number of lines above `start`. */
  async showFrom(start: number, firstLine: number): Promise<void> {
    const { bytes, size } = await this.#read(start, STEP_BYTES);
    Object.assign(this, { bytes, size, start, firstLine, isNumbered: true });
  }

  /** The count of lines above an offset in the window. */
  countAt(offset: number): number | undefined {
    if (offset < this.start || offset > this.end) return undefined;
    return this.firstLine + this.#linesIn(this.bytes.subarray(0, offset - this.start));
  }

  /** Shows the part that a link was made in, if the file still has it. */
  async restore({ start, length, checksum, firstLine, isReflowed }: Stamp): Promise<boolean> {
    if (length > MAX_BYTES || start < this.origin) return false;
    const isHeld = start === this.start && length <= this.bytes.length;
    // A log's last line may have been finished since.
    const { bytes, size } = isHeld
      ? this
      : await this.#read(start, isReflowed ? length : Math.max(length, STEP_BYTES));
    if (bytes.length < length || crc32(bytes.subarray(0, length)) !== checksum) return false;
    if (!isHeld)
      Object.assign(this, {
        bytes,
        size,
        start,
        firstLine: firstLine ?? 0,
        isNumbered: firstLine !== undefined,
      });
    return true;
  }

  /** Reads on until it holds these lines, or as many as fit, or the text ends. */
  async seek(first: number, last: number): Promise<void> {
    if (!this.isNumbered || first <= this.firstLine) await this.showStart();
    let ended = this.countAt(this.end) as number;
    let pastFirst = 0;
    const isDone = (): boolean => ended >= last || pastFirst >= MAX_BYTES / 2;
    for (let step = STEP_BYTES; !isDone() && this.end < this.size; ) {
      const { bytes, size } = await this.#read(this.end, step);
      this.size = bytes.length ? size : this.end;
      let taken = 0;
      for (; taken < bytes.length && !isDone(); taken += STEP_BYTES) {
        ended += this.#linesIn(bytes.subarray(taken, taken + STEP_BYTES));
        if (ended >= first) pastFirst += STEP_BYTES;
      }
      this.#append(bytes.subarray(0, taken), MAX_BYTES);
      if (this.start > this.origin) step = Math.min(2 * step, MAX_SEEK_BYTES);
    }
  }

  showStart(): Promise<void> {
    return this.showFrom(this.origin, 0);
  }

  async showEnd(): Promise<void> {
    const { bytes, size } = await this.#read(-STEP_BYTES, STEP_BYTES);
    const zeros = bytes[0] === 0 && bytes[1] === 0 ? afterZeros(bytes) : 0;
    const isWhole = size <= bytes.length || zeros > 0;
    const kept = bytes.subarray(isWhole ? zeros : this.#lineStart(bytes, 0));
    if (isWhole) this.origin = size - kept.length;
    Object.assign(this, {
      bytes: kept,
      size,
      start: size - kept.length,
      // Without numbers, no line may get the count of one that was shown before.
      firstLine: isWhole ? 0 : (this.countAt(this.end) as number) + 1,
      isNumbered: isWhole,
    });
  }

  /** Takes what has been added, to whichever file has the name by now. */
  async catchUp(): Promise<Change> {
    const { source } = this;
    this.source = growing(source);
    try {
      return await this.#takeAdded();
    } catch (error) {
      // The bytes in the window are still those of the old version.
      this.source = source;
      throw error;
    }
  }

  /** Of more than two steps, only the end is read. */
  async #takeAdded(): Promise<Change> {
    const known = this.bytes.subarray(-OVERLAP);
    const { bytes, size } = await this.#read(this.end - known.length, known.length + STEP_BYTES);
    const isSameFile = known.every((byte, at) => bytes[at] === byte);
    if (!isSameFile || size - this.end > 2 * STEP_BYTES) {
      if (!isSameFile) Object.assign(this, { origin: 0, restarts: this.restarts + 1 });
      await this.showEnd();
      return isSameFile ? 'grown' : 'restarted';
    }
    this.size = size;
    if (bytes.length === known.length) return 'same';
    this.#append(bytes.subarray(known.length), MAX_FOLLOWED_BYTES);
    return 'grown';
  }
}
