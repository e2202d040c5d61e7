import { stat } from 'node:fs/promises';
import { LRUCache } from 'lru-cache';
import type { Entry } from '../../core/entry.ts';
import type { Arrangement } from '../../core/listing.ts';
import { diskPath } from '../disk.ts';
import type { FormatName } from '../formats/formats.ts';
import type { Settings } from '../options.ts';
import type { Place } from '../request/gate.ts';
import type { Arranged } from '../worker/arrange-folder.ts';
import type { SortKeys } from '../worker/read-entries.ts';
import {
  type FolderIndex,
  inByteOrder,
  pickNames,
  SMALL_FOLDER,
  versionOf,
} from './folder-index.ts';
import { SharedWork } from './shared-work.ts';
import { WorkerPool } from './worker-pool.ts';

/** Entries in one task: some milliseconds of work, so that other requests get their turn. */
const RUN_LENGTH = 2000;
const RUNS_AHEAD = 3;
/** Sizes and dates that order a large folder are kept ten times as long as reading them took. */
const STATS_LIFETIME = 10;

const quick = new WorkerPool({ threads: 2, maxWaiting: 10_000, isHeavy: false });

/** `byBytes` orders names as nginx does, and not naturally. */
export type Ordering = Arrangement & { byBytes: boolean };

interface Kept<T> {
  value: T;
  /** What it was made from; it is of no use for anything else. */
  basis: string;
  startedAt: number;
  finishedAt: number;
}

export type OpenFolder = Place & { index: FolderIndex; stamp: string };

const bytesOf = (value: object): number =>
  Object.values(value).reduce(
    (sum: number, part) => sum + (ArrayBuffer.isView(part) ? part.byteLength : 0),
    1024,
  );

const keyOf = ({ segments }: Place, what: string): string => `${segments.join('/')}\0${what}`;

const placeOf = ({ policy, segments, real }: Place): Place => ({ policy, segments, real });

/** Reads folders in worker threads, and keeps their indexes and orders in a cache bounded in bytes. */
export class Folders {
  private readonly cache: LRUCache<string, Kept<object>>;
  private readonly shared = new SharedWork();
  private readonly heavy: WorkerPool;

  constructor({ cacheBytes, maxQueue }: Settings) {
    this.cache = new LRUCache({
      maxSize: cacheBytes,
      sizeCalculation: ({ value }, key) => bytesOf(value) + 2 * key.length,
    });
    // One at a time bounds the memory: a task holds every name of its folder as a string.
    this.heavy = new WorkerPool({ threads: 1, maxWaiting: maxQueue, isHeavy: true });
  }

  /** Makes something, once however many requests wait for it, and keeps it. */
  private make<T extends object>(
    key: string,
    basis: string,
    signal: AbortSignal,
    task: (signal: AbortSignal) => Promise<T>,
  ): Promise<Kept<T>> {
    return this.shared.join(`${key}\0${basis}`, signal, async (wanted) => {
      const startedAt = performance.now();
      const kept = { value: await task(wanted), basis, startedAt, finishedAt: performance.now() };
      this.cache.set(key, kept);
      return kept;
    });
  }

  private kept<T>(key: string, basis: string): Kept<T> | undefined {
    const kept = this.cache.get(key);
    return kept?.basis === basis ? (kept as Kept<T>) : undefined;
  }

  /** The folder's names as they are at the time of this call, or later. */
  async open(target: Place, signal: AbortSignal): Promise<OpenFolder> {
    const place = placeOf(target);
    const askedAt = performance.now();
    const version = versionOf(await stat(diskPath(place.real), { bigint: true }));
    const key = keyOf(place, 'index');
    const read = async (wanted: AbortSignal): Promise<FolderIndex> =>
      (await quick.run('readFolder', { place, limit: SMALL_FOLDER }, wanted)) ??
      ((await this.heavy.run(
        'readFolder',
        { place, limit: Number.POSITIVE_INFINITY },
        wanted,
      )) as FolderIndex);

    const isCurrent = ({ value, startedAt }: Kept<FolderIndex>): boolean =>
      startedAt >= askedAt || (value.version === version && !value.isRacy);
    let kept = this.kept<FolderIndex>(key, place.real);
    // A read that was already under way may have missed a change; the one after it cannot.
    while (!kept || !isCurrent(kept)) kept = await this.make(key, place.real, signal, read);
    return { ...place, index: kept.value, stamp: `${kept.startedAt}` };
  }

  private poolFor({ index }: OpenFolder): WorkerPool {
    return index.folders.length <= SMALL_FOLDER ? quick : this.heavy;
  }

  private async naturalOrder(
    folder: OpenFolder,
    caseSensitive: boolean,
    signal: AbortSignal,
  ): Promise<Uint32Array> {
    const key = keyOf(folder, `natural ${caseSensitive}`);
    const sort = (wanted: AbortSignal) =>
      this.poolFor(folder).run('orderNames', { names: folder.index, caseSensitive }, wanted);
    return (
      this.kept<{ order: Uint32Array }>(key, folder.stamp) ??
      (await this.make(key, folder.stamp, signal, sort))
    ).value.order;
  }

  /** A file can grow without its folder changing, so these expire by time. */
  private async sortKeys(folder: OpenFolder, signal: AbortSignal): Promise<Kept<SortKeys>> {
    const key = keyOf(folder, 'stats');
    const pool = this.poolFor(folder);
    const kept = pool === quick ? undefined : this.kept<SortKeys>(key, folder.stamp);
    if (
      kept &&
      performance.now() - kept.finishedAt < STATS_LIFETIME * (kept.finishedAt - kept.startedAt)
    )
      return kept;
    return this.make(key, folder.stamp, signal, (wanted) =>
      pool.run('readSortKeys', { place: placeOf(folder), names: folder.index }, wanted),
    );
  }

  /** The positions of a folder's entries, filtered and in order. */
  async arrange(folder: OpenFolder, ordering: Ordering, signal: AbortSignal): Promise<Arranged> {
    const { sort, byBytes, caseSensitive, filter, hide } = ordering;
    const isAsIndexed = byBytes && !filter && !hide.length;
    const keys =
      sort === 'size' || sort === 'mtime' ? await this.sortKeys(folder, signal) : undefined;
    const key = keyOf(folder, JSON.stringify(ordering));
    const basis = `${folder.stamp} ${keys?.startedAt}`;
    const arrange = async (wanted: AbortSignal): Promise<Arranged> => {
      if (isAsIndexed) return inByteOrder(folder.index, ordering.foldersFirst);
      const nameOrder = byBytes
        ? undefined
        : await this.naturalOrder(folder, caseSensitive, wanted);
      return this.poolFor(folder).run(
        'arrangeFolder',
        { names: folder.index, ordering, nameOrder, ...keys?.value },
        wanted,
      );
    };
    return (this.kept<Arranged>(key, basis) ?? (await this.make(key, basis, signal, arrange)))
      .value;
  }

  /** The current entries at these positions. One that has vanished is left out. */
  entries(folder: OpenFolder, positions: ArrayLike<number>, signal: AbortSignal): Promise<Entry[]> {
    return quick.run(
      'readEntries',
      { place: placeOf(folder), names: pickNames(folder.index, positions) },
      signal,
    );
  }

  /** The same, already in their format, in runs. Several runs are read at once. */
  async *runs(
    folder: OpenFolder,
    positions: Uint32Array,
    format: FormatName,
    signal: AbortSignal,
  ): AsyncIterable<Uint8Array> {
    const ahead: Promise<Uint8Array>[] = [];
    for (let start = 0; start < positions.length; start += RUN_LENGTH) {
      const names = pickNames(folder.index, positions.subarray(start, start + RUN_LENGTH));
      const run = quick.run('formatEntries', { place: placeOf(folder), names, format }, signal);
      // Its failure is thrown where it is awaited, unless the client has left by then.
      run.catch(() => {});
      if (ahead.push(run) >= RUNS_AHEAD) yield await (ahead.shift() as Promise<Uint8Array>);
    }
    for (const run of ahead) yield await run;
  }
}
