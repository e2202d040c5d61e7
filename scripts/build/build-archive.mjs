// Packs _autoindex/ and nginx/ into release/, for servers without Node.
import { mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { create } from 'tar';
import { manifest, ROOT } from '../project.mjs';

export const RELEASE = join(ROOT, 'release');

/**
 * No package carries a config from this clone: an upgrade must never replace the operator's.
 * @type {(path: string) => boolean}
 */
export const isShipped = (path) => !path.endsWith('_autoindex-config.js');

/** Empties the folder first, so that no older package stays beside it. Returns the archive's path. */
export async function buildArchive(folder = RELEASE) {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  const file = join(folder, `dirlight-${manifest.version}.tar.gz`);
  const options = { file, cwd: ROOT, gzip: true, portable: true, filter: isShipped };
  await create(options, ['_autoindex', 'nginx']);
  return file;
}
