import { countHex, type HexCounts } from '../../core/hex-names.ts';
import {
  type Facts,
  type FolderIndex,
  isCompanion,
  KIND,
  type NamedFacts,
  type SortKeys,
} from '../model/facts.ts';
import { asBuffer, decodeRaw, type Names, pickNames, type RawName } from '../model/names.ts';
import { copyInSteps, withRoom } from '../model/numbers.ts';

/**
 * A folder's entries, a row each. A row is never moved, and what orders it never changes: an entry
 * that changes ends its row and gets a new one. So an order can always find a row again, and an
 * answer under way keeps its meaning.
 */
export class EntryTable {
  /** The number of rows, ended ones too. */
  length: number;
  ended = 0;
  kinds: Uint8Array;
  /** Only once somebody has sorted by them. */
  keys?: SortKeys;
  /** Since the folder was read: `row` for each new row, and `~row` for each that has ended. */
  readonly journal: number[] = [];
  /** The rows whose name passes isCompanion. */
  readonly companions: Set<number>;
  /** Of the current rows. */
  readonly hexCounts: HexCounts;
  private bytes: Uint8Array;
  private offsets: Uint32Array;

  constructor({ bytes, offsets, kinds, companions, hexCounts = [], inOrder }: FolderIndex) {
    this.length = inOrder.length;
    this.kinds = kinds;
    this.bytes = bytes;
    this.offsets = offsets;
    this.hexCounts = hexCounts;
    this.companions = new Set(companions);
  }

  get byteLength(): number {
    const arrays = [this.bytes, this.offsets, this.kinds, ...Object.values(this.keys ?? {})];
    return arrays.reduce((sum, array) => sum + array.byteLength, 8 * this.journal.length);
  }

  at(row: number): NamedFacts {
    const raw = asBuffer(this.bytes).toString('latin1', this.offsets[row], this.offsets[row + 1]);
    return {
      raw,
      name: decodeRaw(raw),
      kind: this.kinds[row] as number,
      size: this.keys?.sizes[row] ?? 0,
      time: this.keys?.times[row] ?? 0,
    };
  }

  pick(rows: Uint32Array): Names {
    return pickNames({ bytes: this.bytes, offsets: this.offsets }, rows);
  }

  /** The rows so far, with one column of keys, for a thread to keep. */
  async copy(column?: keyof SortKeys): Promise<Names & { kinds: Uint8Array; keys?: Float64Array }> {
    const { length } = this;
    return {
      bytes: await copyInSteps(this.bytes, this.offsets[length] as number),
      offsets: await copyInSteps(this.offsets, length + 1),
      kinds: await copyInSteps(this.kinds, length),
      keys: column && this.keys && (await copyInSteps(this.keys[column], length)),
    };
  }

  /** Makes room for sizes and times, which new rows keep from now on. */
  startKeys(): SortKeys {
    const room = this.kinds.length;
    this.keys ??= { sizes: new Float64Array(room), times: new Float64Array(room) };
    return this.keys;
  }

  /** Whether these facts would put the row elsewhere in some order, or in none. */
  differs(row: number, { kind, size, time }: Facts): boolean {
    const ordering = KIND.folder | KIND.barred | KIND.gone;
    if (((this.kinds[row] as number) ^ kind) & ordering) return true;
    return Boolean(this.keys && (this.keys.sizes[row] !== size || this.keys.times[row] !== time));
  }

  /** Notes how an entry is linked, which no order depends on. */
  noteLinks(row: number, kind: number): void {
    const links = KIND.link | KIND.hardLinked;
    this.kinds[row] = ((this.kinds[row] as number) & ~links) | (kind & links);
  }

  add(raw: RawName, { kind, size, time }: Facts): void {
    const row = this.length++;
    const start = this.offsets[row] as number;
    const end = start + raw.length;
    this.bytes = withRoom(this.bytes, end);
    asBuffer(this.bytes).write(raw, start, 'latin1');
    this.offsets = withRoom(this.offsets, row + 2);
    this.offsets[row + 1] = end;
    this.kinds = withRoom(this.kinds, row + 1);
    this.kinds[row] = kind;
    const { keys } = this;
    if (keys) {
      keys.sizes = withRoom(keys.sizes, row + 1);
      keys.times = withRoom(keys.times, row + 1);
      keys.sizes[row] = size;
      keys.times[row] = time;
    }
    if (isCompanion(raw)) this.companions.add(row);
    countHex(this.hexCounts, raw);
    this.journal.push(row);
  }

  end(row: number): void {
    this.ended++;
    (this.kinds[row] as number) |= KIND.gone;
    this.companions.delete(row);
    countHex(this.hexCounts, this.at(row).raw, -1);
    this.journal.push(~row);
  }
}
