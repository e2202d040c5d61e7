import { lstatSync, realpathSync, type Stats, statSync } from 'node:fs';
import { decodeBytes } from '../../core/name-bytes.ts';
import { diskPath } from '../disk.ts';
import { allowsTarget } from '../policy.ts';
import { codeOf } from '../refusal.ts';
import type { Place } from '../request/gate.ts';

/** Errors that concern one entry. Any other, such as a failing disk, fails the listing. */
const UNREADABLE = ['ENOENT', 'EACCES', 'EPERM', 'ENAMETOOLONG', 'ENOTCONN', 'ESTALE'];
const BROKEN_LINK = ['ENOENT', 'ELOOP', 'ENOTDIR'];

function statLink({ policy }: Place, path: string | Buffer, own: Stats): Stats | undefined {
  try {
    return allowsTarget(policy, decodeBytes(realpathSync.native(path, 'buffer')))
      ? statSync(path)
      : undefined;
  } catch (error) {
    if (BROKEN_LINK.includes(codeOf(error))) return own;
    throw error;
  }
}

/**
 * An entry's stats as nginx has them: a link's target's, or a broken link's own. Undefined for
 * what has vanished, cannot be read, or is a link that the policy forbids.
 */
export function statEntry(place: Place, name: string): Stats | undefined {
  const path = diskPath(`${place.real}/${name}`);
  try {
    const own = lstatSync(path, { throwIfNoEntry: false });
    return own?.isSymbolicLink() ? statLink(place, path, own) : own;
  } catch (error) {
    if (UNREADABLE.includes(codeOf(error))) return undefined;
    throw error;
  }
}
