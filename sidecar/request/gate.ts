// The one check that every path passes before the disk is read for it.
import type { Stats } from 'node:fs';
import { constants } from 'node:fs';
import { lstat, open, realpath, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { decodeName, segmentsOf } from '../../core/links.ts';
import { decodeBytes } from '../../core/name-bytes.ts';
import { diskPath } from '../disk.ts';
import type { Settings } from '../options.ts';
import { allowsTarget, type FolderAddress, hidesPath, type Policy } from '../policy.ts';
import { codeOf, Hidden, Missing, Refusal } from '../refusal.ts';
import { escapeRawBytes } from './exchange.ts';

export interface Target extends FolderAddress {
  stats: Stats;
}

const SEPARATOR = process.platform === 'win32' ? /[/\\:]/ : /\//;

export function parsePath(urlPath: string): string[] {
  if (!urlPath.startsWith('/')) throw new Refusal(400, 'The path must start with a slash');
  if (/%(?![\da-f]{2})/i.test(urlPath)) throw new Refusal(400, 'The path has a bad percent escape');
  const segments = segmentsOf(escapeRawBytes(urlPath))
    .map(decodeName)
    .filter((name) => name !== '.');
  for (const name of segments) {
    if (name.includes('\0')) throw new Refusal(400, 'The path has a NUL byte');
    if (name === '..') throw new Refusal(400, 'The path must not contain ".."');
    if (SEPARATOR.test(name)) throw new Refusal(400, 'A name must not contain an escaped slash');
  }
  return segments;
}

const resolved = async (path: string): Promise<string> =>
  decodeBytes(await realpath(diskPath(path), 'buffer'));

/** The longest name that file systems take. Past it, ENAMETOOLONG means that there is no such entry. */
const MAX_NAME_BYTES = 255;

/** Where `name` in the folder `above` leads. */
async function step(above: string, name: string): Promise<string> {
  const path = join(above, name);
  await lstat(diskPath(path)).catch((error: unknown) => {
    const isTooLong = codeOf(error) === 'ENAMETOOLONG' && Buffer.byteLength(name) > MAX_NAME_BYTES;
    throw isTooLong || ['ENOENT', 'ENOTDIR'].includes(codeOf(error)) ? new Missing() : error;
  });
  return resolved(path).catch((error: unknown) => {
    // A dangling or looping link is an entry too, and nothing lies below it.
    if (['ENOENT', 'ELOOP', 'ENOTDIR'].includes(codeOf(error))) return path;
    throw new Hidden();
  });
}

/** Walks one name at a time, so that every link on the way meets the policy. */
async function followLinks(policy: Policy, segments: string[]): Promise<string> {
  let real = policy.realRoot;
  for (const name of segments) {
    real = await step(real, name);
    if (!allowsTarget(policy, real)) throw new Hidden();
  }
  return real;
}

/** What lies at `segments`. Whatever a listing would hide is simply not found. */
export async function findTarget(settings: Settings, segments: string[]): Promise<Target> {
  const { root, dotfiles, followLinks: follow, exclude, only } = settings;
  // Resolved each time, because a deployment may point the root's link elsewhere.
  const policy = { realRoot: await resolved(root), dotfiles, followLinks: follow, exclude, only };
  if (hidesPath(policy, segments)) throw new Hidden();
  const direct = join(policy.realRoot, ...segments);
  const hasNoLinks = direct === (await resolved(direct).catch(() => ''));
  const real = hasNoLinks ? direct : await followLinks(policy, segments);
  const stats = await stat(diskPath(real)).catch(() => lstat(diskPath(real)));
  return { policy, segments, real, stats };
}

/** Throws where this process may not read the file, which a static handler would answer with 500. */
export async function requireReadable({ real }: Target): Promise<void> {
  // Should a pipe have taken the file's place meanwhile, opening it must not wait.
  await (await open(diskPath(real), constants.O_RDONLY | constants.O_NONBLOCK)).close();
}
