// What has been deleted or replaced. An item's record is written first, so no content is ever without one.
import { renameSync } from 'node:fs';
import type { Seen, TrashItem } from '../../core/manage.ts';
import { typeOfEntry } from '../../sidecar/disk.ts';
import { newId, Records } from '../disk/records.ts';
import { Shelf } from '../disk/shelf.ts';
import type { StateFolder } from '../disk/state-folder.ts';
import { lookAt, moveNew, type Reach, type Spot, type Tree } from '../disk/tree.ts';
import { Turns } from '../disk/turns.ts';
import { pathOf } from '../names.ts';
import { Problem } from '../problem.ts';

export interface TrashRecord extends Pick<TrashItem, 'type' | 'user' | 'deleted'> {
  names: string[];
}

const DAY = 86_400_000;

export class Trash {
  readonly #tree: Tree;
  readonly #state: StateFolder;
  readonly #records: Records<TrashRecord>;
  readonly #shelf: Shelf;
  readonly #turns = new Turns();
  readonly #days: number;

  constructor(tree: Tree, state: StateFolder, days: number) {
    this.#tree = tree;
    this.#state = state;
    this.#records = new Records(`${state.path}/trash`);
    this.#shelf = new Shelf(state, 'trash', tree.root);
    this.#days = days;
  }

  get(id: string): TrashRecord {
    const record = this.#records.get(id);
    if (!record) throw new Problem('entryGone');
    return record;
  }

  /** The newest first. */
  items(): TrashItem[] {
    return this.#records
      .entries()
      .flatMap(([id, { names, type, user, deleted }]) => {
        const content = this.#shelf.find(id);
        const size = content && type === 'file' ? lookAt(content)?.size : undefined;
        const [path, expires] = [pathOf(names, type === 'directory'), deleted + this.#days * DAY];
        return content ? { id, path, type, size, user, deleted, expires } : [];
      })
      .sort((a, b) => b.deleted - a.deleted);
  }

  /** If the state folder is full, the item stays in its near place, from where it can be restored too. */
  #putAway(id: string): Promise<void> {
    return this.#shelf
      .putAway(id)
      .catch((error: unknown) =>
        process.emitWarning(
          `dirlight: an item of the trash stays hidden in the writable folder: ${error}`,
        ),
      );
  }

  /** Gives the item's id. `refill` puts something else into the spot, in the same step. */
  take(
    names: string[],
    seen: Seen | undefined,
    user: string,
    refill?: (spot: Spot) => void,
  ): Promise<string> {
    const id = newId();
    const find = (reach: Reach): Spot => (refill && reach(names).taken()) || reach(names);
    return this.#turns.take(id, async () => {
      const before = this.#tree.look((reach) => find(reach).require(seen));
      if (refill && before.isDirectory()) throw new Problem('exists');
      this.#state.noteUse();
      await this.#records.put(id, { names, type: typeOfEntry(before), user, deleted: Date.now() });
      try {
        await this.#tree.change((reach) => {
          const [spot, near] = [find(reach), this.#shelf.near(id)];
          if (spot.require(seen).ino !== before.ino) throw new Problem('entryChanged');
          renameSync(spot.path, near);
          try {
            refill?.(spot);
          } catch (error) {
            moveNew(near, spot.path);
            throw error;
          }
        });
      } finally {
        if (!this.#shelf.find(id)) await this.#records.remove(id);
      }
      await this.#shelf.flush();
      await this.#putAway(id);
      return id;
    });
  }

  /** Folders on the way that have gone are made again. */
  restore(id: string, names: string[]): Promise<void> {
    return this.#turns.take(id, async () => {
      if (!this.#records.get(id) || !this.#shelf.find(id)) throw new Problem('entryGone');
      await this.#shelf.bringNear(id);
      try {
        await this.#tree.change((reach) => {
          const spot = reach(names, () => {});
          if (spot.taken()) throw new Problem('exists');
          moveNew(this.#shelf.near(id), spot.path);
        });
      } catch (error) {
        await this.#putAway(id);
        throw error;
      }
      await this.#records.remove(id);
    });
  }

  /** Removes what has expired, and finishes what a crash has interrupted. Gives the expired items. */
  async tidy(): Promise<TrashRecord[]> {
    const expired: TrashRecord[] = [];
    for (const [id, record] of this.#records.entries()) {
      await this.#turns
        .take(id, async () => {
          const isThere = Boolean(this.#shelf.find(id));
          if (isThere && record.deleted + this.#days * DAY > Date.now()) return this.#putAway(id);
          await this.#shelf.remove(id);
          await this.#records.remove(id);
          if (isThere) expired.push(record);
        })
        .catch((error: unknown) =>
          process.emitWarning(`dirlight: an expired item stays in the trash: ${error}`),
        );
    }
    return expired;
  }
}
