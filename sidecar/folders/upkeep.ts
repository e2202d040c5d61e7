import { type Facts, factsAt, KIND, SMALL_FOLDER } from '../model/facts.ts';
import { packNames, type RawName } from '../model/names.ts';
import type { Stamp } from '../model/stamp.ts';
import type { FolderAddress } from '../policy.ts';
import type { EntryTable } from './entry-table.ts';
import type { FolderWatch } from './folder-watch.ts';
import { inRuns } from './in-runs.ts';
import type { KeptOrder } from './kept-order.ts';
import { SharedWork } from './shared-work.ts';
import type { Slots } from './slots.ts';
import { runQuick } from './threads.ts';

/** Changed names in one step: some milliseconds of work. */
const STEP = 200;
/** What no event tells of is trusted ten times as long as looking at it took. */
const TRUST = 10;
/** A new hard link, or a write through mmap, is a change of which nothing at all tells. */
const TRUST_IN_WATCH = 100;
/** The entries whose size or date can change without an event in their folder. */
const UNREPORTED = KIND.folder | KIND.link | KIND.hardLinked;
/** Changes that have been taken from the watch must be applied, whoever leaves. */
const ALWAYS = new AbortController().signal;

export interface Reading {
  address: FolderAddress;
  /** From before the folder was read, like the watch. */
  stamp: Stamp;
  watch?: FolderWatch;
}

/** Keeps a table in line with its folder: by the watch's events, and by looking where none come. */
export class Upkeep {
  stamp: Stamp;
  private watch?: FolderWatch;
  private hasKeys = false;
  private readonly trustedUntil = { keys: 0, links: 0, watch: 0 };
  private linksVersion: string;
  private last: Promise<unknown> = Promise.resolve();
  private nextTake?: Promise<boolean>;
  private readonly shared = new SharedWork();
  private readonly address: FolderAddress;
  private readonly table: EntryTable;
  private readonly byName: KeptOrder;
  private readonly heavy: Slots;

  constructor(reading: Reading, table: EntryTable, byName: KeptOrder, heavy: Slots) {
    this.address = reading.address;
    this.stamp = reading.stamp;
    this.watch = reading.watch;
    this.linksVersion = reading.stamp.version;
    this.table = table;
    this.byName = byName;
    this.heavy = heavy;
  }

  stopWatching(): void {
    this.watch?.close();
    this.watch = undefined;
  }

  /** Runs one change to the table after another. */
  private inTurn<T>(task: () => Promise<T>): Promise<T> {
    const result = this.last.then(task);
    this.last = result.catch(() => this.stopWatching());
    return result;
  }

  /** Applies the changes up to now. False means that the folder, at `now`, must be read again. */
  async follow(now: Stamp): Promise<boolean> {
    // Ended rows take memory, which only a new table gives back.
    if (this.table.ended > this.table.length / 2) return false;
    // All who come before the next take has begun can share it.
    if (this.watch) this.nextTake ??= this.inTurn(() => this.takeChanges());
    if (await this.nextTake) return true;
    return now.version === this.stamp.version && !this.stamp.unsureFor;
  }

  private async takeChanges(): Promise<boolean> {
    this.nextTake = undefined;
    const changes = await this.watch?.take(this.table.length);
    if (changes) {
      await this.update(changes.names);
      this.stamp = changes.stamp;
    } else this.stopWatching();
    return Boolean(changes);
  }

  /** An event only tells which name to look at, so their order and number do not matter. */
  private async update(names: RawName[]): Promise<void> {
    const { address, byName } = this;
    for (let start = 0; start < names.length; start += STEP) {
      const some = names.slice(start, start + STEP);
      const columns = await runQuick('readFacts', { address, ...packNames(some) }, ALWAYS);
      for (const [at, raw] of some.entries()) this.apply(raw, factsAt(columns, at));
      await byName.catchUp();
    }
  }

  private apply(raw: RawName, facts: Facts): void {
    const { table } = this;
    const row = this.byName.find({ ...facts, raw, name: raw });
    // While the keys are being read, older ones may yet be written into the row.
    const isSettled = this.hasKeys || !table.keys;
    if (row !== undefined && isSettled && !table.differs(row, facts)) {
      table.noteLinks(row, facts.kind);
      return;
    }
    if (row !== undefined) table.end(row);
    if (facts.kind !== KIND.gone) table.add(raw, facts);
  }

  /** Looks at what may have changed unheard, as far as an order with or without keys needs it. */
  async review(withKeys: boolean, signal: AbortSignal): Promise<void> {
    const subject = withKeys ? 'keys' : 'links';
    if (withKeys && this.hasKeys && this.watch) void this.auditIfDue();
    if (!withKeys && this.linksVersion === this.stamp.version) return;
    if (performance.now() < this.trustedUntil[subject]) return;
    await this.shared.join(subject, signal, async (wanted) => {
      const { version } = this.stamp;
      const isFirst = withKeys && !this.hasKeys;
      const kinds = withKeys ? this.watch && UNREPORTED : KIND.link;
      const took = await (isFirst ? this.readKeys(wanted) : this.lookAgain(kinds, wanted));
      this.linksVersion = version;
      // With a watch, the next look is at fewer rows than the first.
      if (this.table.length > SMALL_FOLDER && !(isFirst && this.watch))
        this.trustedUntil[subject] = performance.now() + TRUST * took;
    });
  }

  private async readKeys(signal: AbortSignal): Promise<number> {
    const keys = this.table.startKeys();
    const took = await this.look(this.currentRows(), signal, (row, { kind, size, time }) => {
      keys.sizes[row] = size;
      keys.times[row] = time;
      this.table.noteLinks(row, kind);
    });
    this.hasKeys = true;
    this.trustedUntil.watch = performance.now() + TRUST_IN_WATCH * took;
    return took;
  }

  /** Looks at every row now and then. No request waits for it, and after a failure the next tries. */
  private async auditIfDue(): Promise<void> {
    if (performance.now() < this.trustedUntil.watch) return;
    this.trustedUntil.watch = Number.POSITIVE_INFINITY;
    const took = await this.lookAgain(undefined, ALWAYS).catch(() => 0);
    this.trustedUntil.watch = performance.now() + TRUST_IN_WATCH * took;
  }

  private async lookAgain(kinds: number | undefined, signal: AbortSignal): Promise<number> {
    const startedAt = performance.now();
    const rows = this.currentRows(kinds);
    const listed = performance.now() - startedAt;
    const names = new Set<RawName>();
    const took = await this.look(rows, signal, (row, facts) => {
      if (this.table.differs(row, facts)) names.add(this.table.at(row).raw);
    });
    await this.inTurn(() => this.update([...names]));
    return listed + took;
  }

  /** Those of any of these kinds, or all. */
  private currentRows(wanted?: number): Uint32Array {
    const { kinds, length } = this.table;
    const isWanted = (kind: number): boolean =>
      !(kind & KIND.gone) && (!wanted || Boolean(kind & wanted));
    let count = 0;
    for (let row = 0; row < length; row++) if (isWanted(kinds[row] as number)) count++;
    const rows = new Uint32Array(count);
    for (let row = 0, at = 0; at < count; row++)
      if (isWanted(kinds[row] as number)) rows[at++] = row;
    return rows;
  }

  /** Reads the facts of these rows, and returns the milliseconds that it took. */
  private look(
    rows: Uint32Array,
    signal: AbortSignal,
    visit: (row: number, facts: Facts) => void,
  ): Promise<number> {
    const { address, table } = this;
    const readRun = async (run: Uint32Array) => ({
      run,
      columns: await runQuick('readFacts', { address, ...table.pick(run) }, signal),
    });
    const readAll = async (): Promise<number> => {
      const startedAt = performance.now();
      for await (const { run, columns } of inRuns(rows, readRun)) {
        signal.throwIfAborted();
        for (const [at, row] of run.entries()) visit(row, factsAt(columns, at));
      }
      return performance.now() - startedAt;
    };
    return rows.length <= SMALL_FOLDER ? readAll() : this.heavy.run(signal, readAll);
  }
}
