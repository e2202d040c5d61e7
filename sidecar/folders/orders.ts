import { SMALL_FOLDER } from '../model/facts.ts';
import {
  type Arranged,
  BY_BYTES,
  columnOf,
  type Ordering,
  placeFolders,
  ruleOf,
} from '../model/ordering.ts';
import { codeOf } from '../refusal.ts';
import type { ArrangeInput } from '../worker/arrange-folder.ts';
import type { EntryTable } from './entry-table.ts';
import { worthCatchingUp } from './folder-watch.ts';
import { KeptOrder } from './kept-order.ts';
import { SharedWork } from './shared-work.ts';
import type { Slots } from './slots.ts';
import { runAlone, runQuick } from './threads.ts';

const MAX_ORDERS = 64;

const keyOf = (ordering: Ordering): string => JSON.stringify(Object.entries(ordering).sort());

/** V8 collects garbage sooner under a tight limit, so a thread first gets one that usually fits. */
const heapFor = ({ kinds, bytes }: ArrangeInput): number =>
  64 + (160 * kinds.length + 8 * bytes.length) / 2 ** 20;

/** The orders of one folder. Each is made once, from a simpler one, and then follows the changes. */
export class Orders {
  /** Every current row by its name's bytes, barred ones too. */
  readonly byName: KeptOrder;
  /** The one that was used longest ago comes first. */
  private readonly kept = new Map<string, KeptOrder>();
  private readonly shared = new SharedWork();
  private readonly table: EntryTable;
  private readonly heavy: Slots;

  constructor(table: EntryTable, rows: Uint32Array, heavy: Slots) {
    this.table = table;
    this.heavy = heavy;
    const rule = { ...ruleOf(BY_BYTES), isHidden: () => false };
    this.byName = new KeptOrder(table, rule, { rows, all: rows.length, folders: 0 }, 0);
  }

  get byteLength(): number {
    let sum = this.byName.byteLength;
    for (const [key, order] of this.kept) sum += order.byteLength + 1024 + 2 * key.length;
    return sum;
  }

  /** Forgets the orders used longest ago, until the rest fit. */
  trim(maxBytes: number): void {
    for (const key of this.kept.keys()) {
      if (this.kept.size <= MAX_ORDERS && this.byteLength <= maxBytes) return;
      this.kept.delete(key);
    }
  }

  /** The table must have its keys, if the ordering needs them. */
  async get(ordering: Ordering, signal: AbortSignal): Promise<KeptOrder> {
    const key = keyOf(ordering);
    let order = this.kept.get(key);
    this.kept.delete(key);
    if (!order || order.lag > worthCatchingUp(this.table.length))
      order = await this.shared.join(key, signal, (wanted) => this.make(ordering, wanted));
    this.kept.set(key, order);
    return order.catchUp(signal);
  }

  private async make(ordering: Ordering, signal: AbortSignal): Promise<KeptOrder> {
    const { byBytes, caseSensitive, naturalSort, hexLength, foldersFirst } = ordering;
    if (keyOf(ordering) === keyOf({ ...BY_BYTES, foldersFirst })) {
      // This needs no names, and so no thread.
      const arranged = placeFolders(this.byName.slice(), this.table.kinds, foldersFirst);
      return new KeptOrder(this.table, ruleOf(ordering), arranged, this.byName.followed);
    }
    const ofNames = byBytes
      ? BY_BYTES
      : { ...BY_BYTES, byBytes, caseSensitive, naturalSort, hexLength };
    return keyOf(ordering) === keyOf(ofNames)
      ? this.derive('orderNames', ordering, await this.get(BY_BYTES, signal), signal)
      : this.derive('arrangeFolder', ordering, await this.get(ofNames, signal), signal);
  }

  private async derive(
    task: 'orderNames' | 'arrangeFolder',
    ordering: Ordering,
    from: KeptOrder,
    signal: AbortSignal,
  ): Promise<KeptOrder> {
    const { table } = this;
    let followed = 0;
    // The copies are made as late as can be, so that a queue holds none.
    const snapshot = async (): Promise<ArrangeInput> => {
      followed = from.followed;
      return { rows: from.slice(), ordering, ...(await table.copy(columnOf(ordering))) };
    };
    const alone = async (): Promise<Arranged> => {
      const input = await snapshot();
      return runAlone(task, input, signal, heapFor(input)).catch(async (error: unknown) => {
        if (codeOf(error) !== 'ERR_WORKER_OUT_OF_MEMORY') throw error;
        return runAlone(task, await snapshot(), signal);
      });
    };
    const arranged = await (table.length <= SMALL_FOLDER
      ? runQuick(task, await snapshot(), signal)
      : this.heavy.run(signal, alone));
    return new KeptOrder(table, ruleOf(ordering), arranged, followed);
  }
}
