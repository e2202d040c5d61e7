// The writable folder. A change is one synchronous step, so no other request comes between its checks and its rename.
import * as fs from 'node:fs';
import { promisify } from 'node:util';
import { isAsListed } from '../../core/as-listed.ts';
import { type Seen, twinsOf } from '../../core/manage.ts';
import { diskPath, modifiedAt, typeOfEntry } from '../../sidecar/disk.ts';
import { codeOf } from '../../sidecar/refusal.ts';
import { Problem } from '../problem.ts';

const { O_RDONLY, O_DIRECTORY, O_NOFOLLOW } = fs.constants;
const fsync = promisify(fs.fsync);

/** On Linux, a path through an open folder stays in it, even if another program swaps it for a link. */
const HAS_FOLDER_PATHS = fs.existsSync('/proc/self/fd');

export type DiskPath = string | Buffer;

export const lookAt = (path: DiskPath): fs.Stats | undefined =>
  fs.lstatSync(path, { throwIfNoEntry: false });

/** A name in an open folder. It is valid during one step. */
export class Spot {
  readonly path: DiskPath;
  readonly #folder: string;
  readonly #name: string;

  constructor(folder: string, name: string) {
    this.path = diskPath(`${folder}/${name}`);
    this.#folder = folder;
    this.#name = name;
  }

  /** The spot of this name in any of its spellings, if one is taken. */
  taken(): Spot | undefined {
    const spots = [this, ...twinsOf(this.#name).map((twin) => new Spot(this.#folder, twin))];
    return spots.find(({ path }) => lookAt(path));
  }

  /** Its own stats. It must be there, and be what the writer saw. */
  require(seen?: Seen): fs.Stats {
    const own = lookAt(this.path);
    if (!own) throw new Problem('entryGone');
    if (seen && !isAsSeen(own.isSymbolicLink() ? (targetOf(this.path) ?? own) : own, seen))
      throw new Problem('entryChanged');
    return own;
  }
}

/** A listing shows a link as its target. */
function targetOf(path: DiskPath): fs.Stats | undefined {
  try {
    return fs.statSync(path);
  } catch {
    return undefined;
  }
}

const isAsSeen = (stats: fs.Stats, seen: Seen): boolean =>
  (typeOfEntry(stats) === 'directory') === (seen.type === 'directory') &&
  isAsListed(
    { time: 1000 * modifiedAt(stats), size: stats.isFile() ? stats.size : undefined },
    seen,
  );

/** Gives the spot of a path. With `allowNew`, missing folders on the way are made, if it does not throw for their names. */
export type Reach = (names: string[], allowNew?: (name: string) => void) => Spot;

function enter(folder: string, name: string, allowNew?: (name: string) => void): [number, string] {
  const spot = new Spot(folder, name);
  const { path } = (allowNew && spot.taken()) || spot;
  if (allowNew && !lookAt(path)) {
    allowNew(name);
    fs.mkdirSync(path);
  }
  try {
    const opened = fs.openSync(path, O_RDONLY | O_DIRECTORY | O_NOFOLLOW);
    return [opened, HAS_FOLDER_PATHS ? `/proc/self/fd/${opened}` : `${path}`];
  } catch (error) {
    if (codeOf(error) === 'ENOENT') throw new Problem('folderGone');
    if (!['ELOOP', 'ENOTDIR'].includes(codeOf(error))) throw error;
    throw new Problem(lookAt(path)?.isSymbolicLink() ? 'throughLink' : 'fileInTheWay');
  }
}

export class Tree {
  /** A real path. */
  readonly root: string;

  constructor(root: string) {
    this.root = root;
  }

  #reach(opened: number[]): Reach {
    return (names, allowNew) => {
      let folder = this.root;
      opened.push(fs.openSync(diskPath(folder), O_RDONLY | O_DIRECTORY));
      for (const name of names.slice(0, -1)) {
        const [descriptor, path] = enter(folder, name, allowNew);
        opened.push(descriptor);
        folder = path;
      }
      return new Spot(folder, names.at(-1) ?? '.');
    };
  }

  /** Runs a step that changes nothing. */
  look<T>(step: (reach: Reach) => T): T {
    const opened: number[] = [];
    try {
      return step(this.#reach(opened));
    } finally {
      for (const descriptor of opened) fs.closeSync(descriptor);
    }
  }

  /** Runs a step at once, and resolves when what it has changed is on the disk. */
  async change<T>(step: (reach: Reach) => T): Promise<T> {
    const opened: number[] = [];
    try {
      const result = step(this.#reach(opened));
      for (const descriptor of opened) await fsync(descriptor);
      return result;
    } finally {
      for (const descriptor of opened) fs.closeSync(descriptor);
    }
  }
}

/** File systems without hard links, and Linux for another user's file, refuse one with these. */
const NO_LINK = ['EPERM', 'ENOTSUP', 'ENOSYS', 'EMLINK'];

/** Moves an entry, and never over another. For a file, the system itself refuses a name that is taken. */
export function moveNew(from: DiskPath, to: DiskPath): void {
  if (fs.lstatSync(from).isFile() && tryToLink(from, to)) {
    try {
      fs.unlinkSync(from);
    } catch (error) {
      fs.unlinkSync(to);
      throw error;
    }
  } else if (lookAt(to)) throw new Problem('exists');
  else fs.renameSync(from, to);
}

function tryToLink(from: DiskPath, to: DiskPath): boolean {
  try {
    fs.linkSync(from, to);
    return true;
  } catch (error) {
    if (NO_LINK.includes(codeOf(error))) return false;
    throw error;
  }
}
