import { renameSync } from 'node:fs';
import { lstat, readdir, readlink } from 'node:fs/promises';
import type { Seen } from '../../core/manage.ts';
import { diskPath } from '../../sidecar/disk.ts';
import { inside } from '../disk/copy.ts';
import { type DiskPath, lookAt, moveNew } from '../disk/tree.ts';
import { isBelow } from '../names.ts';
import { Problem } from '../problem.ts';
import { identityOf } from '../store/links.ts';
import type { Store } from '../store/store.ts';

/** Whether a relative link leaves what is moved. `depth` counts the moved folders above `path`. */
async function leadsOut(path: DiskPath, depth: number): Promise<boolean> {
  const stats = await lstat(path);
  if (stats.isSymbolicLink()) {
    const names = (await readlink(path)).split('/');
    const ups = names.lastIndexOf('..') + 1;
    // After another name, which may be a link too, nobody can tell where `..` leads.
    const isPlain = names.slice(0, ups).every((name) => name === '..' || name === '.');
    return names[0] !== '' && (!isPlain || ups >= depth);
  }
  if (!stats.isDirectory()) return false;
  for (const entry of await readdir(path, { withFileTypes: true, encoding: 'buffer' as 'utf8' }))
    if (!entry.isFile() && (await leadsOut(inside(path, Buffer.from(entry.name)), depth + 1)))
      return true;
  return false;
}

interface Move {
  from: string[];
  to: string[];
  seen?: Seen;
  /** What an earlier move has given. Only that very entry is moved then. */
  stamp?: unknown;
  /** The new paths of the share links that go with it, by id. */
  linkPaths: Map<string, string[]>;
}

/** Renames or moves an entry, and gives its stamp. */
export async function move(
  { tree, links }: Store,
  { from, to, seen, stamp, linkPaths }: Move,
): Promise<string> {
  const { ino } = tree.look((reach) => reach(from).require(seen));
  if (isBelow(to, from)) throw new Problem(to.length > from.length ? 'intoItself' : 'exists');
  const staysInFolder = to.length === from.length && isBelow(to, from.slice(0, -1));
  // At another depth, such a link could point out of the writable folder, and nginx follows links.
  if (
    !staysInFolder &&
    (await leadsOut(diskPath([tree.root, ...from].join('/')), 0).catch(asChange))
  )
    throw new Problem('holdsLink');

  let following: Promise<void> | undefined;
  const identity = await tree.change((reach) => {
    const [source, target] = [reach(from), reach(to)];
    const stats = source.require(seen);
    if (stats.ino !== ino || (stamp !== undefined && stamp !== identityOf(source)))
      throw new Problem('entryChanged');
    const taken = target.taken();
    // The new name may be another spelling of the old one.
    const isOwn =
      taken &&
      staysInFolder &&
      lookAt(taken.path)?.ino === ino &&
      (stats.nlink === 1 || stats.isDirectory());
    if (taken && !isOwn) throw new Problem('exists');
    if (isOwn) renameSync(source.path, target.path);
    else moveNew(source.path, target.path);
    following = links.leave(from, linkPaths);
    return identityOf(target);
  });
  await following;
  return identity;
}

function asChange(error: NodeJS.ErrnoException): never {
  throw error.code === 'ENOENT' ? new Problem('entryChanged') : error;
}
