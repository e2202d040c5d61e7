import { lstatSync, realpathSync, type Stats, statSync } from 'node:fs';
import { decodeBytes } from '../../core/name-bytes.ts';
import { diskPath } from '../disk.ts';
import { KIND } from '../model/facts.ts';
import { allowsTarget, type FolderAddress } from '../policy.ts';
import { codeOf } from '../refusal.ts';

/** Errors that concern one entry. Any other, such as a failing disk, fails the listing. */
const UNREADABLE = ['ENOENT', 'EACCES', 'EPERM', 'ENAMETOOLONG', 'ENOTCONN', 'ESTALE'];
const BROKEN_LINK = ['ENOENT', 'ELOOP', 'ENOTDIR'];
const QUIETLY = { throwIfNoEntry: false };

function passOver(error: unknown): undefined {
  if (!UNREADABLE.includes(codeOf(error))) throw error;
}

function statLink({ policy }: FolderAddress, path: string | Buffer, own: Stats): Stats | undefined {
  try {
    return allowsTarget(policy, decodeBytes(realpathSync.native(path, 'buffer')))
      ? statSync(path)
      : undefined;
  } catch (error) {
    return BROKEN_LINK.includes(codeOf(error)) ? own : passOver(error);
  }
}

function statOwn(path: string | Buffer): Stats | undefined {
  try {
    return lstatSync(path, QUIETLY);
  } catch (error) {
    return passOver(error);
  }
}

/**
 * An entry's kind, and its stats as nginx has them: a link's target's, or a broken link's own. It
 * has none if it has vanished, cannot be read, or is a link that the policy forbids.
 */
export function statEntry(address: FolderAddress, name: string): { kind: number; stats?: Stats } {
  const path = diskPath(`${address.real}/${name}`);
  const own = statOwn(path);
  if (!own) return { kind: KIND.gone };
  if (own.isFile()) return { kind: own.nlink > 1 ? KIND.hardLinked : 0, stats: own };
  if (!own.isSymbolicLink()) return { kind: own.isDirectory() ? KIND.folder : 0, stats: own };
  const stats = statLink(address, path, own);
  if (!stats) return { kind: KIND.link | KIND.barred };
  return { kind: KIND.link | (stats.isDirectory() ? KIND.folder : 0), stats };
}
