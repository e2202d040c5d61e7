// A state folder notes which writable folder it was last used for, so that setup gives it to no other.
import * as fs from 'node:fs';
import { join } from 'node:path';
import { diskPath } from '../../sidecar/disk.ts';

const NAME = 'folder.json';

export interface FolderNote {
  path: string;
  identity?: string;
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

export function noteFolder(state: string, path: string): void {
  const text = JSON.stringify({ path, identity: identityOf(path) });
  // A full disk must not stop a restart.
  if (JSON.stringify(noteIn(state)) === text) return;
  const file = join(state, NAME);
  fs.writeFileSync(`${file}.tmp`, text, { flush: true });
  fs.renameSync(`${file}.tmp`, file);
}
