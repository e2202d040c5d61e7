// Which of several files, in any folders, is the current version.
import { naturalOrder } from './order.ts';
import { isPreRelease } from './pre-release.ts';
import { COMPANION_NAME } from './window.ts';

/** What stands beside releases, and is none: notes, keys, checksums and signatures. */
const BESIDE_RELEASES =
  /^(?:readme|licen[cs]e|changelog|keys|index\.html?$)|sums?(?:\.txt)?$|\.(?:asc|sig|sign|minisig|gpg|md5|sha\d+|torrent|zsync)$/i;

export const isRelease = (name: string): boolean =>
  !COMPANION_NAME.test(name) && !BESIDE_RELEASES.test(name);

/** Those that pass the test, or all where none does. */
export function preferring<T>(all: T[], test: (each: T) => boolean): T[] {
  const passing = all.filter(test);
  return passing.length ? passing : all;
}

/**
 * The highest version by its own name, and among equal names by its folders. A file wins over a
 * folder, and a stable version over a pre-release or what lies in the folder of one.
 */
export function latestOf<T extends { path: string }>(all: T[]): T | undefined {
  const files = preferring(all, ({ path }) => !path.endsWith('/'));
  const stable = preferring(files, ({ path }) => !path.split('/').some(isPreRelease));
  const nameOf = ({ path }: T): string => path.replace(/.*\/(?=.)/s, '');
  const last = (some: T[], keyOf: (each: T) => string): T | undefined =>
    some[naturalOrder(some.map(keyOf)).at(-1) ?? -1];
  const highest = last(stable, nameOf);
  const alike = stable.filter((each) => highest && nameOf(each) === nameOf(highest));
  return last(alike, ({ path }) => path.replace(/\/[^/]+\/?$/, ''));
}
