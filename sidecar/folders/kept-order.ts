import { setImmediate as nextTurn } from 'node:timers/promises';
import { KIND, type NamedFacts } from '../model/facts.ts';
import { withRoom } from '../model/numbers.ts';
import type { Arranged, Rule } from '../model/ordering.ts';
import type { EntryTable } from './entry-table.ts';

/** Changes in one step: some milliseconds of work. */
const STEP = 100;

/** Rows of a table in one order, which follows the table's journal. */
export class KeptOrder {
  length: number;
  /** The entries that are not hidden, whatever the filter. */
  all: number;
  /** The folders among the rows. */
  folders: number;
  /** How much of the journal it has followed. */
  followed: number;
  private rows: Uint32Array;
  private readonly table: EntryTable;
  private readonly rule: Rule;

  constructor(table: EntryTable, rule: Rule, { rows, all, folders }: Arranged, followed: number) {
    this.table = table;
    this.rule = rule;
    this.rows = rows;
    this.length = rows.length;
    this.all = all;
    this.folders = folders;
    this.followed = followed;
  }

  get byteLength(): number {
    return this.rows.byteLength;
  }

  get lag(): number {
    return this.table.journal.length - this.followed;
  }

  /** A copy, since the order itself moves with every change. */
  slice(start = 0, end = this.length): Uint32Array {
    return this.rows.slice(start, Math.min(end, this.length));
  }

  /** The first position whose entry does not come before this one. */
  private positionOf(entry: NamedFacts): number {
    let [low, high] = [0, this.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.rule.compare(this.table.at(this.rows[middle] as number), entry) < 0)
        low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** The row that has this entry's position. */
  find(entry: NamedFacts): number | undefined {
    const position = this.positionOf(entry);
    const row = position < this.length ? this.rows[position] : undefined;
    return row === undefined || this.rule.compare(this.table.at(row), entry) ? undefined : row;
  }

  /** -1 for a row that is not among these. */
  indexOf(row: number): number {
    const entry = this.table.at(row);
    return this.find(entry) === row ? this.positionOf(entry) : -1;
  }

  /** Counts rows in or out, and gives those that belong here, in order, with their places. */
  private locate(rows: Iterable<number>, sign: 1 | -1): { row: number; position: number }[] {
    const counted = Array.from(rows, (row) => ({ row, entry: this.table.at(row) })).filter(
      ({ entry }) => !this.rule.isHidden(entry),
    );
    const shown = counted.filter(({ entry }) => this.rule.matches(entry));
    this.all += sign * counted.length;
    this.folders += sign * shown.filter(({ entry }) => entry.kind & KIND.folder).length;
    return shown
      .sort((a, b) => this.rule.compare(a.entry, b.entry))
      .map(({ row, entry }) => ({ row, position: this.positionOf(entry) }));
  }

  // These two move each stretch between two places once, however many rows there are.

  private remove(rows: Iterable<number>): void {
    const leaving = this.locate(rows, -1);
    leaving.forEach(({ position }, before) => {
      this.rows.copyWithin(
        position - before,
        position + 1,
        leaving[before + 1]?.position ?? this.length,
      );
    });
    this.length -= leaving.length;
  }

  private insert(rows: Iterable<number>): void {
    const coming = this.locate(rows, 1);
    this.rows = withRoom(this.rows, this.length + coming.length);
    let end = this.length;
    for (const [before, { row, position }] of [...coming.entries()].reverse()) {
      this.rows.copyWithin(position + before + 1, position, end);
      this.rows[position + before] = row;
      end = position;
    }
    this.length += coming.length;
  }

  private step(): void {
    const [added, ended] = [new Set<number>(), new Set<number>()];
    for (const change of this.table.journal.slice(this.followed, this.followed + STEP)) {
      if (change >= 0) added.add(change);
      else if (!added.delete(~change)) ended.add(~change);
      this.followed++;
    }
    this.remove(ended);
    this.insert(added);
  }

  /** Follows the changes that are known now, and lets other requests in between. */
  async catchUp(signal?: AbortSignal): Promise<this> {
    const goal = this.table.journal.length;
    while (this.followed < goal) {
      signal?.throwIfAborted();
      this.step();
      if (this.followed < goal) await nextTurn();
    }
    return this;
  }
}
