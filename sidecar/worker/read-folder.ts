import { opendirSync } from 'node:fs';
import { countHex, type HexCounts } from '../../core/hex-names.ts';
import { diskPath } from '../disk.ts';
import { type FolderIndex, isCompanion, KIND } from '../model/facts.ts';
import { decodeRaw, packNames, type RawName } from '../model/names.ts';
import { roomy } from '../model/numbers.ts';
import { type FolderAddress, hidesName } from '../policy.ts';
import { statEntry } from './stat-entry.ts';

interface Found {
  names: RawName[];
  /** For those that are no plain files. */
  kinds: Map<RawName, number>;
}

function readNames(
  address: FolderAddress,
  limit: number,
  encoding: 'latin1' | 'buffer',
): Found | undefined {
  const found: Found = { names: [], kinds: new Map() };
  const directory = opendirSync(diskPath(address.real), {
    encoding: encoding as BufferEncoding,
    bufferSize: 512,
  });
  try {
    for (let seen = 0, item = directory.readSync(); item; item = directory.readSync()) {
      if (++seen > limit) return undefined;
      const raw = (item.name as string | Buffer).toString('latin1');
      const name = decodeRaw(raw);
      if (hidesName(address.policy, address.segments, name)) continue;
      let kind = item.isDirectory() ? KIND.folder : 0;
      if (item.isSymbolicLink()) kind = statEntry(address, name).kind;
      if (kind === KIND.gone) continue;
      found.names.push(raw);
      if (kind) found.kinds.set(raw, kind);
    }
  } finally {
    directory.closeSync();
  }
  return found;
}

/** Indexes a folder, or gives undefined for one of more than `limit` entries. Only links are stat'ed. */
export function readFolder(input: {
  address: FolderAddress;
  limit: number;
}): FolderIndex | undefined {
  let found: Found | undefined;
  try {
    found = readNames(input.address, input.limit, 'latin1');
  } catch {
    // Where a file system tells no types, Node looks each name up, and needs its true bytes.
    found = readNames(input.address, input.limit, 'buffer');
  }
  if (!found) return undefined;

  // A name that is removed and made again during the read can come twice.
  const names = found.names.sort().filter((name, at, all) => name !== all[at - 1]);
  const kinds = new Uint8Array(roomy(names.length));
  const inOrder = new Uint32Array(names.length);
  const companions: number[] = [];
  const hexCounts: HexCounts = [];
  names.forEach((name, row) => {
    countHex(hexCounts, name);
    inOrder[row] = row;
    if (found.kinds.size) kinds[row] = found.kinds.get(name) ?? 0;
    if (isCompanion(name)) companions.push(row);
  });
  return { ...packNames(names, roomy), kinds, inOrder, companions, hexCounts };
}
