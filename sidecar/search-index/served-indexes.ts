// Each version of an index is checked against the policy once, and stays open while it is served.
import { constants } from 'node:fs';
import { type FileHandle, lstat, open } from 'node:fs/promises';
import { LRUCache } from 'lru-cache';
import { INDEX_NAME, IndexError } from '../../core/search-index/format.ts';
import { diskPath } from '../disk.ts';
import { type Viewpoint, visibleCopyOf } from './visible-index.ts';

export interface ServedIndex {
  file: FileHandle;
  size: number;
  /** Differs for each version, and for each copy that is made of one. */
  tag: string;
}

const MAX_OPEN = 64;

async function prepare(path: string, viewpoint: Viewpoint): Promise<ServedIndex | undefined> {
  const stored = await open(
    diskPath(path),
    constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK,
  );
  let file: FileHandle | undefined;
  try {
    file = (await visibleCopyOf(stored, viewpoint)) ?? stored;
    const { size, mtimeNs } = await file.stat({ bigint: true });
    return { file, size: Number(size), tag: `"${mtimeNs.toString(36)}-${size.toString(36)}"` };
  } catch (error) {
    if (!(error instanceof IndexError)) throw error;
    process.emitWarning(
      `dirlight: ${path} is not served, since ${error.message}. Run "dirlight index" again.`,
    );
    return undefined;
  } finally {
    if (file !== stored) await stored.close();
  }
}

export class ServedIndexes {
  readonly #known = new LRUCache<
    string,
    { version: string; index: Promise<ServedIndex | undefined> }
  >({
    max: MAX_OPEN,
    dispose: ({ index }) => void index.then((served) => served?.file.close()).catch(() => {}),
  });

  /** Undefined for an index that cannot be checked. */
  async get(viewpoint: Viewpoint): Promise<ServedIndex | undefined> {
    const { real, segments } = viewpoint.top;
    const path = `${real}/${INDEX_NAME}`;
    const stats = await lstat(diskPath(path));
    if (!stats.isFile()) return undefined;
    const [key, version] = [
      segments.join('/'),
      `${path} ${stats.ino} ${stats.ctimeMs} ${stats.size}`,
    ];
    const known = this.#known.get(key);
    if (known?.version === version) return known.index;
    const index = prepare(path, viewpoint);
    this.#known.set(key, { version, index });
    index.catch(() => this.#known.peek(key)?.index === index && this.#known.delete(key));
    return index;
  }
}
