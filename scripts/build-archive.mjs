// Packs _autoindex/ and nginx/ into release/, for servers without Node.
import { mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { create } from 'tar';
import { manifest, ROOT } from './project.mjs';

export async function buildArchive() {
  const folder = join(ROOT, 'release');
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  const file = join(folder, `dirlight-${manifest.version}.tar.gz`);
  // Unpacking an upgrade must never replace the operator's config.
  const filter = (path) => !path.endsWith('_autoindex-config.js');
  await create({ file, cwd: ROOT, gzip: true, portable: true, filter }, ['_autoindex', 'nginx']);
}
