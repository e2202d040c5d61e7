import { stat } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { LRUCache } from 'lru-cache';
import { diskPath } from '../disk.ts';
import { type FolderIndex, SMALL_FOLDER } from '../model/facts.ts';
import { type Stamp, stampOf } from '../model/stamp.ts';
import type { FolderAddress } from '../policy.ts';
import { whileWanted } from '../while-wanted.ts';
import { Folder, type Keeper } from './folder.ts';
import { FolderWatch } from './folder-watch.ts';
import { SharedWork } from './shared-work.ts';
import { Slots } from './slots.ts';
import { readMedium, runAlone, runQuick } from './threads.ts';

/** Up to here, a shared thread has read a folder in about the time that a new one takes to start. */
const MEDIUM_FOLDER = 150_000;

const keyOf = ({ policy, segments, real }: FolderAddress): string =>
  [policy.realRoot, real, ...segments].join('\0');

/** The dot takes the right to enter the folder, without which no entry can be read. */
const readStamp = async ({ real }: FolderAddress): Promise<Stamp> =>
  stampOf(await stat(diskPath(`${real}/.`), { bigint: true }));

/** Reads folders in worker threads, and keeps them in a cache bounded in bytes. */
export class Folders implements Keeper {
  readonly heavy: Slots;
  private readonly cache: LRUCache<string, { folder: Folder }>;
  private readonly shared = new SharedWork();

  constructor({ cacheBytes, maxQueue }: { cacheBytes: number; maxQueue: number }) {
    this.cache = new LRUCache({
      maxSize: cacheBytes,
      dispose: ({ folder }, _, reason) => reason === 'set' || folder.upkeep.stopWatching(),
    });
    // One at a time bounds the memory: a task holds every name of its folder as a string.
    this.heavy = new Slots(1, maxQueue);
  }

  /** The folder's names as they are at the time of this call, or later. */
  async open({ policy, segments, real }: FolderAddress, signal: AbortSignal): Promise<Folder> {
    const address = { policy, segments, real };
    const key = keyOf(address);
    const askedAt = performance.now();
    const now = await readStamp(address).catch((error: unknown) => {
      this.cache.delete(key);
      throw error;
    });
    let folder = this.cache.get(key)?.folder;
    // A read that was already under way may have missed a change; the one after it cannot.
    while (!folder || !(await whileWanted(folder.upkeep.follow(now), signal))) {
      if (this.cache.peek(key)?.folder === folder) this.cache.delete(key);
      const read = await this.shared.join(key, signal, async (wanted) => ({
        startedAt: performance.now(),
        folder: this.keep(await this.read(address, wanted)),
      }));
      folder = read.folder;
      if (read.startedAt >= askedAt) break;
    }
    return folder;
  }

  private keep(folder: Folder): Folder {
    this.cache.delete(keyOf(folder.address));
    this.store(folder);
    return folder;
  }

  weigh(folder: Folder): void {
    if (this.cache.peek(keyOf(folder.address))?.folder === folder) this.store(folder);
  }

  /** The cache takes a new size only with a new value, hence the wrapper. */
  private store(folder: Folder): void {
    const key = keyOf(folder.address);
    this.cache.set(key, { folder }, { size: folder.fit(this.cache.maxSize) });
    if (!this.cache.has(key)) folder.upkeep.stopWatching();
  }

  private async read(address: FolderAddress, signal: AbortSignal): Promise<Folder> {
    const stamp = await readStamp(address);
    const index = await runQuick('readFolder', { address, limit: SMALL_FOLDER }, signal);
    if (index) return new Folder({ address, stamp }, index, this);
    return this.heavy.run(signal, () => this.readLarge(address, signal));
  }

  private async readLarge(address: FolderAddress, signal: AbortSignal): Promise<Folder> {
    const watch = await FolderWatch.start(address);
    try {
      // Waiting out the clock's tick is cheaper than reading a large folder twice.
      if (!watch) await sleep((await readStamp(address)).unsureFor, undefined, { signal });
      const stamp = await readStamp(address);
      const index =
        (await readMedium({ address, limit: MEDIUM_FOLDER })) ??
        (await runAlone('readFolder', { address, limit: Number.POSITIVE_INFINITY }, signal));
      signal.throwIfAborted();
      return new Folder({ address, stamp, watch }, index as FolderIndex, this);
    } catch (error) {
      watch?.close();
      throw error;
    }
  }
}
