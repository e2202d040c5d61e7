import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { buildArchive } from '../build/build-archive.mjs';
import { buildDeb } from './build-deb.mjs';

/** @type {(path: string) => string} */
const checksumLine = (path) =>
  `${createHash('sha256').update(readFileSync(path)).digest('hex')}  ${basename(path)}\n`;

/**
 * Replaces `folder` with the packages of the built project, and returns their paths.
 * @param {string} folder
 */
export async function buildPackages(folder) {
  const archive = await buildArchive(folder);
  const deb = await buildDeb(folder);
  const checksums = join(folder, 'SHA256SUMS');
  writeFileSync(checksums, [archive, deb].map(checksumLine).join(''));
  return { archive, deb, checksums };
}
