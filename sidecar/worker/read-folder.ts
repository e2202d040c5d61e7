import { opendirSync, statSync } from 'node:fs';
import { decodeBytes } from '../../core/name-bytes.ts';
import { COMPANION_NAME } from '../../core/window.ts';
import { diskPath } from '../disk.ts';
import { type FolderIndex, versionOf } from '../folders/folder-index.ts';
import { hidesName } from '../policy.ts';
import type { Place } from '../request/gate.ts';
import { statEntry } from './stat-entry.ts';

/** How long two changes may share one time stamp: a clock tick, or two seconds on old file systems. */
const FINE_TICK = 20;
const COARSE_TICK = 2000;
const MAX_COMPANIONS = 50;

function readVersion(place: Place, mayWait: boolean): Pick<FolderIndex, 'version' | 'isRacy'> {
  const stats = statSync(diskPath(place.real), { bigint: true });
  const tick = stats.ctimeNs % 1_000_000_000n ? FINE_TICK : COARSE_TICK;
  const isRacy = Math.abs(Date.now() - Number(stats.ctimeMs)) < tick;
  if (!isRacy || !mayWait) return { version: versionOf(stats), isRacy };
  // Waiting out the tick is cheaper than reading a large folder twice.
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, tick + 1);
  return readVersion(place, false);
}

/** Names as Latin-1 strings, one character a byte, so that they compare as bytes. */
function readNames(
  place: Place,
  limit: number,
  encoding: 'latin1' | 'buffer',
): { names: string[]; folders: Set<string> } | undefined {
  const names: string[] = [];
  const folders = new Set<string>();
  const directory = opendirSync(diskPath(place.real), {
    encoding: encoding as BufferEncoding,
    bufferSize: 512,
  });
  try {
    for (let seen = 0, item = directory.readSync(); item; item = directory.readSync()) {
      if (++seen > limit) return undefined;
      const raw = (item.name as string | Buffer).toString('latin1');
      const name = /[\x80-\xff]/.test(raw) ? decodeBytes(Buffer.from(raw, 'latin1')) : raw;
      if (hidesName(place.policy, place.segments, name)) continue;
      const kind = item.isSymbolicLink() ? statEntry(place, name) : item;
      if (!kind) continue;
      names.push(raw);
      if (kind.isDirectory()) folders.add(raw);
    }
  } finally {
    directory.closeSync();
  }
  return { names, folders };
}

/** Indexes a folder, or gives undefined for one of more than `limit` entries. Only links are stat'ed. */
export function readFolder({
  place,
  limit,
}: {
  place: Place;
  limit: number;
}): FolderIndex | undefined {
  const version = readVersion(place, limit === Number.POSITIVE_INFINITY);
  let found: ReturnType<typeof readNames>;
  try {
    found = readNames(place, limit, 'latin1');
  } catch {
    // Where a file system tells no types, Node looks each name up, and needs its true bytes.
    found = readNames(place, limit, 'buffer');
  }
  if (!found) return undefined;

  const names = found.names.sort((a, b) => (a < b ? -1 : 1));
  const bytes = new Uint8Array(names.reduce((sum, { length }) => sum + length, 0));
  const offsets = new Uint32Array(names.length + 1);
  const folders = new Uint8Array(names.length);
  const companions: number[] = [];
  const writer = Buffer.from(bytes.buffer);
  let end = 0;
  names.forEach((name, at) => {
    end += writer.write(name, end, 'latin1');
    offsets[at + 1] = end;
    if (found.folders.has(name)) folders[at] = 1;
    else if (COMPANION_NAME.test(name) && companions.length < MAX_COMPANIONS) companions.push(at);
  });
  return { ...version, bytes, offsets, folders, companions };
}
