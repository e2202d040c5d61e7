// Holds content that is not in the tree: an unfinished upload, or an item of the trash.
//
// Only a rename is atomic, and none crosses file systems. So where the state folder lies on another,
// content passes through a hidden name in the writable folder: its *near* place. At every moment, the
// content is whole in at least one of the two places. Whatever ends in .part is no content.
import { readdirSync, rmSync } from 'node:fs';
import { rename } from 'node:fs/promises';
import { diskPath } from '../../sidecar/disk.ts';
import { copyWhole, flush, removeWhole } from './copy.ts';
import { type DiskPath, lookAt } from './tree.ts';

export class Shelf {
  readonly #folder: string;
  readonly #root: string;
  /** What the names in the writable folder start with. */
  readonly #mark: string;
  readonly #isApart: boolean;

  constructor(state: { path: string; isApart: boolean }, name: string, root: string) {
    this.#folder = `${state.path}/${name}`;
    this.#root = root;
    this.#mark = `.dirlight-${name}-`;
    this.#isApart = state.isApart;
    for (const [folder, start] of [
      [this.#folder, ''],
      [root, this.#mark],
    ] as const)
      for (const each of readdirSync(diskPath(folder)))
        if (each.startsWith(start) && each.endsWith('.part'))
          rmSync(diskPath(`${folder}/${each}`), { recursive: true, force: true });
  }

  /** In the state folder. */
  far(id: string): string {
    return `${this.#folder}/${id}`;
  }

  #hidden(id: string): string {
    return `${this.#root}/${this.#mark}${id}`;
  }

  /** Where a rename from or into the tree has the content. */
  near(id: string): DiskPath {
    return diskPath(this.#isApart ? this.#hidden(id) : this.far(id));
  }

  /** Of all content in either place. */
  ids(): string[] {
    const hidden = readdirSync(diskPath(this.#root)).filter((name) => name.startsWith(this.#mark));
    const names = [
      ...readdirSync(this.#folder),
      ...hidden.map((name) => name.slice(this.#mark.length)),
    ];
    return names.filter((name) => /^[\da-f]{32}$/.test(name));
  }

  /** Undefined if it is in neither place. */
  find(id: string): DiskPath | undefined {
    return [this.#hidden(id), this.far(id)].map(diskPath).find(lookAt);
  }

  async #discard(path: string): Promise<void> {
    if (!lookAt(diskPath(path))) return;
    // A folder that is half removed must not count as the content.
    await rename(diskPath(path), diskPath(`${path}.part`));
    await removeWhole(diskPath(`${path}.part`));
  }

  async #carry(from: string, to: string, toFolder: string): Promise<void> {
    if (!lookAt(diskPath(from))) return;
    if (!lookAt(diskPath(to))) {
      const draft = diskPath(`${to}.part`);
      try {
        await copyWhole(diskPath(from), draft);
        await rename(draft, diskPath(to));
      } catch (error) {
        await removeWhole(draft);
        throw error;
      }
      await flush(diskPath(toFolder));
    }
    await this.#discard(from);
  }

  /** Afterwards, the content is at `near` alone. */
  async bringNear(id: string): Promise<void> {
    if (this.#isApart) await this.#carry(this.far(id), this.#hidden(id), this.#root);
    else await this.putAway(id);
  }

  putAway(id: string): Promise<void> {
    return this.#carry(this.#hidden(id), this.far(id), this.#folder);
  }

  /** Makes a rename into or out of `near` last. */
  flush(): Promise<void> {
    return flush(diskPath(this.#isApart ? this.#root : this.#folder));
  }

  async remove(id: string): Promise<void> {
    for (const path of [this.#hidden(id), this.far(id)]) await this.#discard(path);
  }
}
