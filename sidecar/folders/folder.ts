import { encodeBytes } from '../../core/encode-bytes.ts';
import type { Entry } from '../../core/entry.ts';
import { usualHexLength } from '../../core/hex-names.ts';
import type { FormatName } from '../formats/formats.ts';
import { type FolderIndex, KIND } from '../model/facts.ts';
import { asBuffer } from '../model/names.ts';
import { columnOf, compareBytes, type Ordering } from '../model/ordering.ts';
import type { FolderAddress } from '../policy.ts';
import { EntryTable } from './entry-table.ts';
import { inRuns } from './in-runs.ts';
import type { KeptOrder } from './kept-order.ts';
import { Orders } from './orders.ts';
import type { Slots } from './slots.ts';
import { runQuick } from './threads.ts';
import { type Reading, Upkeep } from './upkeep.ts';

const MAX_COMPANIONS = 50;
/** What the objects of a folder take, beside its arrays. */
const OWN_BYTES = 4096;

/** What a folder needs from its cache. */
export interface Keeper {
  /** Turns for work on a large folder. */
  heavy: Slots;
  weigh(folder: Folder): void;
}

/** One folder's index, as routes use it. Sizes and dates are read afresh for each answer. */
export class Folder {
  readonly address: FolderAddress;
  readonly upkeep: Upkeep;
  private readonly table: EntryTable;
  private readonly orders: Orders;
  private readonly keeper: Keeper;

  constructor(reading: Reading, index: FolderIndex, keeper: Keeper) {
    this.address = reading.address;
    this.keeper = keeper;
    this.table = new EntryTable(index);
    this.orders = new Orders(this.table, index.inOrder, keeper.heavy);
    this.upkeep = new Upkeep(reading, this.table, this.orders.byName, keeper.heavy);
  }

  /** The number of entries. */
  get length(): number {
    return this.orders.byName.length;
  }

  /** Gives up orders to fit into `maxBytes` if that helps, and returns what it takes then. */
  fit(maxBytes: number): number {
    const fixed = OWN_BYTES + this.table.byteLength;
    this.orders.trim(maxBytes - fixed);
    return fixed + this.orders.byteLength;
  }

  /** The rows, filtered and in order. Take what you need of them before the next `await`. */
  async arrange(ordering: Ordering, signal: AbortSignal): Promise<KeptOrder> {
    try {
      await this.upkeep.review(Boolean(columnOf(ordering)), signal);
      const hexLength = usualHexLength(this.table.hexCounts);
      return await this.orders.get(
        ordering.byBytes ? ordering : { ...ordering, hexLength },
        signal,
      );
    } finally {
      this.keeper.weigh(this);
    }
  }

  nameOf(row: number): string {
    return this.table.at(row).name;
  }

  rowOf(name: string): number | undefined {
    const raw = asBuffer(encodeBytes(name)).toString('latin1');
    return this.orders.byName.find({ kind: 0, size: 0, time: 0, raw, name });
  }

  /** The rows of the files that the page looks for beside the listing. */
  companions(): Uint32Array {
    const files = Array.from(this.table.companions, (row) => ({ row, ...this.table.at(row) }))
      .filter(({ kind }) => !(kind & KIND.folder))
      // Notes and the lists for a whole folder have the shortest names.
      .sort((a, b) => a.raw.length - b.raw.length || compareBytes(a, b));
    return Uint32Array.from(files.slice(0, MAX_COMPANIONS), ({ row }) => row);
  }

  /** The current entries in these rows. One that has vanished is left out. */
  async entries(rows: Uint32Array, signal: AbortSignal): Promise<Entry[]> {
    if (!rows.length) return [];
    return runQuick('readEntries', { address: this.address, ...this.table.pick(rows) }, signal);
  }

  /** The same, already in their format, in runs. */
  runs(rows: Uint32Array, format: FormatName, signal: AbortSignal): AsyncIterable<Uint8Array> {
    return inRuns(rows, (run) =>
      runQuick('formatEntries', { address: this.address, ...this.table.pick(run), format }, signal),
    );
  }
}
