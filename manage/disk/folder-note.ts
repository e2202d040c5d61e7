// A state folder notes which writable folders its trash and links came from, so that setup gives them to no other.
import * as fs from 'node:fs';
import { join } from 'node:path';
import { diskPath } from '../../sidecar/disk.ts';

const NAME = 'folder.json';

export interface FolderNote {
  path: string;
  /** There are several if another folder has taken the path, as after a restore from a backup. */
  identities: string[];
}

/** It outlasts a rename and a reboot, and a new folder at the same path has another. */
export function identityOf(folder: string): string | undefined {
  try {
    const { ino, birthtimeNs } = fs.statSync(diskPath(folder), { bigint: true });
    // Without a time of birth, the top folders of two disks could look the same.
    return birthtimeNs ? `${ino} ${birthtimeNs}` : `${ino} ${folder}`;
  } catch {
    return undefined;
  }
}

export function noteIn(state: string): FolderNote | undefined {
  try {
    return JSON.parse(fs.readFileSync(join(state, NAME), 'utf8'));
  } catch {
    return undefined;
  }
}

function write(state: string, note: FolderNote): void {
  const file = join(state, NAME);
  fs.writeFileSync(`${file}.tmp`, JSON.stringify(note), { flush: true });
  fs.renameSync(`${file}.tmp`, file);
}

/** A start with another path gives the state to that folder. One with the same path proves nothing, since folders may have swapped. */
export function noteStart(state: string, path: string): void {
  if (noteIn(state)?.path === path) return;
  const identity = identityOf(path);
  write(state, { path, identities: identity ? [identity] : [] });
}

export function noteUse(state: string, path: string): void {
  const [identities, identity] = [noteIn(state)?.identities ?? [], identityOf(path)];
  if (identity && !identities.includes(identity))
    write(state, { path, identities: [...identities, identity] });
}
