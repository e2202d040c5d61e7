import { isAscii } from 'node:buffer';
import type { BigIntStats } from 'node:fs';
import { decodeBytes } from '../../core/name-bytes.ts';
import type { Arranged } from '../worker/arrange-folder.ts';

/** Up to this many entries a folder is small: its work is quick, and the page gets all of it. */
export const SMALL_FOLDER = 5000;

/** Names in three flat arrays, which cost few bytes an entry and move between threads at once. */
export interface Names {
  bytes: Uint8Array<ArrayBuffer>;
  /** Where each name starts in `bytes`, and where the last ends. */
  offsets: Uint32Array<ArrayBuffer>;
  /** 1 for each name that is a folder. */
  folders: Uint8Array<ArrayBuffer>;
}

/** A folder's visible names in byte order. Sizes and dates are read afresh for each answer. */
export interface FolderIndex extends Names {
  /** The folder's versionOf when it was read. */
  version: string;
  /** The folder had just changed: another change might not have altered its version. */
  isRacy: boolean;
  /** The positions of the names that match COMPANION_NAME. */
  companions: number[];
}

/** Changes when an entry is added, removed or renamed. Unlike mtime, ctime cannot be set back. */
export const versionOf = ({ ino, mtimeNs, ctimeNs }: BigIntStats): string =>
  `${ino}-${mtimeNs}-${ctimeNs}`;

export function decodeNames({ bytes, offsets, folders }: Names): string[] {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const text = buffer.toString('latin1');
  const isPlain = isAscii(buffer);
  return Array.from(folders, (_, at) => {
    const name = text.slice(offsets[at], offsets[at + 1]);
    return isPlain || !/[\x80-\xff]/.test(name)
      ? name
      : decodeBytes(bytes.subarray(offsets[at], offsets[at + 1]));
  });
}

/** The names at these positions. */
export function pickNames({ bytes, offsets, folders }: Names, positions: ArrayLike<number>): Names {
  const picked = {
    offsets: new Uint32Array(positions.length + 1),
    folders: new Uint8Array(positions.length),
  };
  const parts = Array.from(positions, (position, at) => {
    const name = bytes.subarray(offsets[position], offsets[position + 1]);
    picked.offsets[at + 1] = (picked.offsets[at] ?? 0) + name.length;
    picked.folders[at] = folders[position] ?? 0;
    return name;
  });
  return { ...picked, bytes: new Uint8Array(Buffer.concat(parts)) };
}

/** All entries as the index holds them. This needs no names, and so no worker. */
export function inByteOrder({ folders: flags }: Names, foldersFirst: boolean): Arranged {
  const positions = new Uint32Array(flags.length);
  let folders = 0;
  for (let at = 0; at < flags.length; at++) folders += flags[at] as number;
  let [nextFolder, nextOther] = [0, foldersFirst ? folders : 0];
  for (let at = 0; at < flags.length; at++)
    positions[foldersFirst && flags[at] ? nextFolder++ : nextOther++] = at;
  return { positions, all: flags.length, folders };
}
