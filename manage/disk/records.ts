// Small JSON files in the state folder, one for each id. All are in memory too.
import { randomBytes } from 'node:crypto';
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { open, rename, rm } from 'node:fs/promises';
import { flush } from './copy.ts';
import { Turns } from './turns.ts';

export const newId = (): string => randomBytes(16).toString('hex');

export class Records<T> {
  readonly #folder: string;
  readonly #all = new Map<string, T>();
  readonly #turns = new Turns();

  constructor(folder: string) {
    this.#folder = folder;
    for (const name of readdirSync(folder)) {
      const path = `${folder}/${name}`;
      if (name.endsWith('.tmp')) rmSync(path);
      if (!name.endsWith('.json')) continue;
      try {
        this.#all.set(name.slice(0, -'.json'.length), JSON.parse(readFileSync(path, 'utf8')));
      } catch (cause) {
        throw new Error(
          `dirlight: ${path} is damaged. Move it away, with the file of the same name beside it`,
          { cause },
        );
      }
    }
  }

  get(id: string): T | undefined {
    return this.#all.get(id);
  }

  entries(): [id: string, record: T][] {
    return [...this.#all];
  }

  /** Writes what is in memory by then, so that the order of two writes does not matter. */
  #save(id: string): Promise<void> {
    const path = `${this.#folder}/${id}.json`;
    return this.#turns.take(id, async () => {
      const record = this.#all.get(id);
      if (record === undefined) await rm(path, { force: true });
      else {
        const file = await open(`${path}.tmp`, 'w', 0o600);
        await file
          .writeFile(JSON.stringify(record))
          .then(() => file.sync())
          .finally(() => file.close());
        await rename(`${path}.tmp`, path);
      }
      await flush(this.#folder);
    });
  }

  /** It counts at once, and is on the disk when the promise resolves. A new one that cannot be written is dropped. */
  async put(id: string, record: T): Promise<void> {
    const isNew = !this.#all.has(id);
    this.#all.set(id, record);
    await this.#save(id).catch((error: unknown) => {
      if (isNew) this.#all.delete(id);
      throw error;
    });
  }

  remove(id: string): Promise<void> {
    this.#all.delete(id);
    return this.#save(id);
  }
}
