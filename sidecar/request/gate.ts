// The one check that every path passes before the disk is read for it.
import type { Stats } from 'node:fs';
import { lstat, realpath, stat } from 'node:fs/promises';
import type { IncomingMessage } from 'node:http';
import { join } from 'node:path';
import { decodeName, segmentsOf } from '../../core/links.ts';
import { decodeBytes } from '../../core/name-bytes.ts';
import { diskPath } from '../disk.ts';
import type { Settings } from '../options.ts';
import { allowsTarget, hidesPath, type Policy, segmentsFromRoot } from '../policy.ts';
import { codeOf, notFound, Refusal } from '../refusal.ts';

/** A folder or file that may be seen. */
export interface Place {
  policy: Policy;
  /** The names from the root, as requested. */
  segments: string[];
  /** The disk path with links resolved. */
  real: string;
}

export interface Target extends Place {
  stats: Stats;
}

const SEPARATOR = process.platform === 'win32' ? /[/\\:]/ : /\//;

export function parsePath(urlPath: string): string[] {
  if (!urlPath.startsWith('/')) throw new Refusal(400, 'The path must start with a slash');
  if (/%(?![\da-f]{2})/i.test(urlPath)) throw new Refusal(400, 'The path has a bad percent escape');
  // Node hands over unescaped bytes as Latin-1.
  const escaped = urlPath.replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16)}`);
  const segments = segmentsOf(escaped)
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

/** Walks one name at a time, so that every link on the way meets the policy. */
async function followLinks(policy: Policy, segments: string[]): Promise<string> {
  let real = policy.realRoot;
  for (const name of segments) {
    const path = join(real, name);
    // A dangling or looping link is an entry too, and nothing lies below it.
    real = await resolved(path).catch(async (error: unknown) => {
      if (!['ENOENT', 'ELOOP', 'ENOTDIR'].includes(codeOf(error))) throw notFound();
      await lstat(diskPath(path));
      return path;
    });
    if (!allowsTarget(policy, real)) throw notFound();
  }
  return real;
}

/** What lies at `segments`. Whatever a listing would hide is simply not found. */
export async function findTarget(settings: Settings, segments: string[]): Promise<Target> {
  const { root, dotfiles, followLinks: follow, exclude } = settings;
  // Resolved each time, because a deployment may point the root's link elsewhere.
  const policy = { realRoot: await resolved(root), dotfiles, followLinks: follow, exclude };
  if (hidesPath(policy, segments)) throw notFound();
  const direct = join(policy.realRoot, ...segments);
  const hasNoLinks = direct === (await resolved(direct).catch(() => ''));
  const real = hasNoLinks ? direct : await followLinks(policy, segments);
  const stats = await stat(diskPath(real)).catch(() => lstat(diskPath(real)));
  return { policy, segments, real, stats };
}

const hookPath = (segments: string[], isFolder: boolean): string =>
  ['', ...segments, ...(isFolder || !segments.length ? [''] : [])].join('/');

/** Asks the `authorize` hook about a path and, where a link leads elsewhere, about that place too. */
export async function isAuthorized(
  settings: Settings,
  req: IncomingMessage,
  place: Pick<Place, 'segments'> & Partial<Place>,
  isFolder: boolean,
): Promise<boolean> {
  if (!settings.authorize) return true;
  const { policy, real, segments } = place;
  const linked = policy && real ? segmentsFromRoot(policy, real) : undefined;
  for (const path of new Set([
    hookPath(segments, isFolder),
    hookPath(linked ?? segments, isFolder),
  ])) {
    if (!(await settings.authorize(req, path))) return false;
  }
  return true;
}

/** The regular file at `segments`, if there is one that this request may have. */
export async function findFile(
  settings: Settings,
  req: IncomingMessage,
  segments: string[],
): Promise<Target | undefined> {
  const file = await findTarget(settings, segments).catch(() => undefined);
  return file?.stats.isFile() && (await isAuthorized(settings, req, file, false))
    ? file
    : undefined;
}
