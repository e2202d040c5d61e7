// Copies between file systems. A copy is on the disk when its promise resolves.
import * as fs from 'node:fs/promises';
import type { DiskPath } from './tree.ts';

export const inside = (folder: DiskPath, name: Buffer): Buffer =>
  Buffer.concat([Buffer.from(folder), Buffer.from('/'), name]);

export async function flush(path: DiskPath): Promise<void> {
  const handle = await fs.open(path);
  await handle.sync().finally(() => handle.close());
}

export async function copyWhole(from: DiskPath, to: DiskPath): Promise<void> {
  const stats = await fs.lstat(from);
  if (stats.isSymbolicLink()) return fs.symlink(await fs.readlink(from, 'buffer'), to);
  if (stats.isDirectory()) {
    await fs.mkdir(to);
    for (const name of await fs.readdir(from, 'buffer'))
      await copyWhole(inside(from, name), inside(to, name));
    await fs.chmod(to, stats.mode);
  } else if (stats.isFile()) await fs.copyFile(from, to, fs.constants.COPYFILE_EXCL);
  else throw new Error('A pipe, socket or device cannot be copied');
  await fs.utimes(to, stats.atime, stats.mtime);
  await flush(to);
}

export const removeWhole = (path: DiskPath): Promise<void> =>
  fs.rm(path, { recursive: true, force: true });
