// Unfinished uploads. The content is made before the record and removed after it. So a record
// without content is of an upload that has arrived, and tells that to a client whose answer was lost.
import { open, statfs, writeFile } from 'node:fs/promises';
import type { Seen } from '../../core/manage.ts';
import { diskPath } from '../../sidecar/disk.ts';
import { Records } from '../disk/records.ts';
import { Shelf } from '../disk/shelf.ts';
import type { StateFolder } from '../disk/state-folder.ts';
import { lookAt } from '../disk/tree.ts';
import { Turns } from '../disk/turns.ts';
import type { Settings } from '../options.ts';
import { Problem } from '../problem.ts';

export interface UploadRecord {
  /** Only this caller may go on with it. */
  owner: string;
  names: string[];
  size: number;
  created: number;
  /** So many folders at the start of `names` must exist. The others are made. */
  depth?: number;
  /** With `seen`, only that very file is replaced. */
  replace?: { seen?: Seen };
  /** The drop box that it is for. `names` then start at its folder. */
  linkId?: string;
}

const HOUR = 3_600_000;
/** An upload that has rested longer no longer keeps its room on the disk for itself. */
const ACTIVE_MILLISECONDS = 300_000;
const RESTING_MILLISECONDS = 60_000;
/** The disk writes while more arrives, so that little is left to wait for at the end. */
const FLUSH_BYTES = 2 ** 25;
const BATCH_BYTES = 2 ** 20;

export class Uploads {
  readonly shelf: Shelf;
  readonly turns = new Turns();
  readonly #records: Records<UploadRecord>;
  readonly #settings: Settings;
  readonly #disks: string[];
  /** Those that have not arrived. */
  readonly #open = new Map<string, { owner: string; missing: number; activeAt: number }>();

  constructor(settings: Settings, state: StateFolder) {
    this.shelf = new Shelf(state, 'uploads', settings.root);
    this.#records = new Records(`${state.path}/uploads`);
    this.#settings = settings;
    this.#disks = state.isApart ? [state.path, settings.root] : [state.path];
    for (const [id, { owner }] of this.#records.entries())
      if (this.shelf.find(id)) this.#open.set(id, { owner, missing: 0, activeAt: 0 });
  }

  get lifetime(): number {
    return this.#settings.uploadHours * HOUR;
  }

  get(id: string): UploadRecord | undefined {
    const record = this.#records.get(id);
    return record && record.created + this.lifetime > Date.now() ? record : undefined;
  }

  put(id: string, record: UploadRecord): Promise<void> {
    return this.#records.put(id, record);
  }

  offsetOf(id: string, { size }: UploadRecord): number {
    const content = this.shelf.find(id);
    return content ? (lookAt(content)?.size ?? size) : size;
  }

  async #requireRoom(): Promise<void> {
    const since = Date.now() - ACTIVE_MILLISECONDS;
    for (const disk of this.#disks) {
      const { bavail, blocks, bsize } = await statfs(diskPath(disk));
      const reserve = this.#settings.minFreeBytes ?? Math.min(2 ** 30, (blocks * bsize) / 100);
      const promised = [...this.#open.values()].reduce(
        (sum, each) => sum + (each.activeAt > since ? each.missing : 0),
        0,
      );
      if (bavail * bsize - promised < reserve) throw new Problem('diskFull');
    }
  }

  async create(id: string, record: UploadRecord): Promise<void> {
    const { owner, size } = record;
    if (size > this.#settings.maxFileBytes) throw new Problem('fileTooLarge');
    const own = [...this.#open.values()].filter((each) => each.owner === owner);
    if (own.length >= this.#settings.maxOpenUploads) throw new Problem('tooManyOpen');
    this.#open.set(id, { owner, missing: size, activeAt: Date.now() });
    try {
      await this.#requireRoom();
      await writeFile(this.shelf.far(id), '', { flag: 'wx' });
      await this.#records.put(id, record);
    } catch (error) {
      this.#open.delete(id);
      await this.shelf.remove(id);
      throw error;
    }
  }

  /** Gives the new offset. What has come is kept, also if the rest does not. */
  async append(id: string, chunks: AsyncIterable<Buffer>, offset: number): Promise<number> {
    const [progress, size] = [this.#open.get(id), this.get(id)?.size];
    if (!progress || size === undefined || offset === size) return offset;
    const file = await open(this.shelf.far(id), 'r+');
    let [at, flushedAt, batch, batchBytes] = [offset, offset, [] as Buffer[], 0];
    let flushing: Promise<unknown> = Promise.resolve();
    async function writeBatch(): Promise<void> {
      const buffers = batch;
      [batch, batchBytes] = [[], 0];
      const { bytesWritten } = await file.writev(buffers, at);
      at += bytesWritten;
      if (bytesWritten < buffers.reduce((sum, { length }) => sum + length, 0))
        throw new Problem('diskFull');
    }
    try {
      for await (const chunk of chunks) {
        progress.activeAt = Date.now();
        batch.push(chunk);
        batchBytes += chunk.length;
        if (batchBytes < BATCH_BYTES) continue;
        await writeBatch();
        progress.missing = size - at;
        if (at - flushedAt < FLUSH_BYTES) continue;
        await flushing;
        [flushing, flushedAt] = [file.datasync(), at];
        flushing.catch(() => {});
      }
    } finally {
      // The system reports a failed write only once, so no failure of a flush may be passed over.
      await writeBatch()
        .finally(() => flushing)
        .then(() => file.datasync())
        .finally(() => file.close());
      progress.missing = size - at;
    }
    return at;
  }

  noteArrival(id: string): void {
    this.#open.delete(id);
  }

  /** Gives the record if the upload had not arrived. */
  remove(id: string): Promise<UploadRecord | undefined> {
    return this.turns.take(id, async () => {
      const record = this.#records.get(id);
      await this.#records.remove(id);
      await this.shelf.remove(id);
      return this.#open.delete(id) ? record : undefined;
    });
  }

  expiredIds(): string[] {
    return this.#records.entries().flatMap(([id]) => (this.get(id) ? [] : id));
  }

  /** The unfinished uploads of an owner that have rested for a minute. */
  restingIds(owner: string): string[] {
    const since = Date.now() - RESTING_MILLISECONDS;
    return [...this.#open].flatMap(([id, each]) =>
      each.owner === owner && each.activeAt < since ? id : [],
    );
  }

  /** Content whose record a crash has kept from being written, or has removed. */
  orphanIds(): string[] {
    return this.shelf.ids().filter((id) => !this.#records.get(id) && !this.#open.has(id));
  }
}
