// Reads the folders of one zone, and gives their entries in the order of an index.

import { type Dirent, lstatSync, type Stats, statSync } from 'node:fs';
import { bySubfolderKey, INDEX_NAME, type Item } from '../../core/search-index/format.ts';
import { diskPath, isWithin, modifiedAt, typeOfEntry } from '../../sidecar/disk.ts';
import { codeOf } from '../../sidecar/refusal.ts';
import {
  borderAt,
  isAboutEntry,
  unreadableBy,
  type Verdict,
  type ZoneRules,
} from '../zones/borders.ts';
import { isUnlisted, readFolder, realOf } from '../zones/disk.ts';
import type { Reader } from '../zones/reader.ts';

export interface Crawl {
  /** A real path. */
  folder: string;
  rules: ZoneRules;
  reader: Reader;
  /** `below` is a path from `folder`. That of a folder which is left out ends in a slash. */
  isExcluded(below: string): boolean;
  add(item: Item): void;
  leaveOut(below: string, verdict: Pick<Verdict, 'why'> & Partial<Verdict>): void;
}

/** Folders that link to each other would multiply. The page walks what lies past so many links. */
const MAX_LINKS = 2;
const MAX_TIME = Date.UTC(9999, 11, 31) / 1000;

/** A folder on the way down. */
interface Step {
  below: string;
  real: string;
  links: number;
  above?: Step;
}

/** As nginx has them: a link's target's, or a broken link's own. nginx lists no entry without them. */
function statsOf(path: string, isLink: boolean, reader: Reader): Stats | undefined {
  try {
    const stats = statSync(diskPath(path));
    return !isLink || reader.mayReach(realOf(path) ?? path) ? stats : undefined;
  } catch (error) {
    if (!isAboutEntry(error)) throw error;
    const isBroken = ['ENOENT', 'ELOOP'].includes(codeOf(error));
    return isBroken ? lstatSync(diskPath(path), { throwIfNoEntry: false }) : undefined;
  }
}

function itemOf(folder: string, entry: Dirent, stats: Stats): Item {
  const type = typeOfEntry(stats);
  const size = type === 'file' ? Math.min(stats.size, Number.MAX_SAFE_INTEGER) : 0;
  const time = Math.min(modifiedAt(stats), MAX_TIME);
  return { folder, name: entry.name, type, size, time, isLink: entry.isSymbolicLink() };
}

function verdictOnLink({ real, links, above }: Step, top: string): Verdict | undefined {
  for (let step = above; step; step = step.above)
    if (step.real === real) return { stop: 'loop', why: 'a link back to a folder above it' };
  if (isWithin(top, real)) return { stop: 'unknown', why: 'a link to a folder above the zone' };
  if (links > MAX_LINKS) return { stop: 'unknown', why: `a link below ${MAX_LINKS} other links` };
  return undefined;
}

/** Gives why the zone's top folder cannot be listed, if it cannot. */
export function crawl({
  folder,
  rules,
  reader,
  isExcluded,
  add,
  leaveOut,
}: Crawl): Verdict | undefined {
  function isWanted(below: string, name: string): boolean {
    const isOurs = name.startsWith(INDEX_NAME) || name === '_autoindex';
    if (!isUnlisted(name) && !isExcluded(below + name)) return true;
    const why = isUnlisted(name) ? 'a name that starts with a dot' : 'matched by --exclude';
    if (!isOurs) leaveOut(below + name, { why });
    return false;
  }

  function stepInto(above: Step, { name, isLink }: Item): Step {
    const path = `${above.real}/${name}`;
    const real = isLink ? (realOf(path) ?? path) : path;
    return { below: `${above.below}${name}/`, real, links: above.links + Number(isLink), above };
  }

  function enter(step: Step, isLink: boolean): Verdict | undefined {
    const { below } = step;
    const path = `${folder}/${below}`;
    const verdict =
      borderAt(rules, { path, below, isLink }, reader) ??
      (step.links ? verdictOnLink(step, folder) : undefined);
    if (verdict) return verdict;
    let entries: Dirent[];
    try {
      entries = readFolder(path).filter(({ name }) => isWanted(below, name));
    } catch (error) {
      if (isAboutEntry(error)) return unreadableBy(reader);
      throw error;
    }
    const read = (entry: Dirent): Item | undefined => {
      const stats = statsOf(path + entry.name, entry.isSymbolicLink(), reader);
      if (!stats) leaveOut(below + entry.name, { why: `${unreadableBy(reader).why}, or gone` });
      return stats && itemOf(below, entry, stats);
    };

    // Plain files are read last and one by one, since a folder may have millions.
    const early = new Map(
      entries.filter((each) => !each.isFile()).map((each) => [each, read(each)]),
    );
    const subfolders = [...early.values()]
      .filter((item): item is Item => item?.type === 'directory')
      .sort((a, b) => bySubfolderKey(a.name, b.name));
    for (const item of subfolders) {
      const inner = stepInto(step, item);
      const stopped = enter(inner, item.isLink);
      if (stopped) leaveOut(inner.below, stopped);
      item.stop = stopped?.stop;
    }
    for (const item of subfolders) add(item);
    for (const entry of entries) {
      const item = early.has(entry) ? early.get(entry) : read(entry);
      if (item && item.type !== 'directory') add(item);
    }
    return undefined;
  }

  return reader.during(() =>
    statsOf(folder, true, reader)
      ? enter({ below: '', real: folder, links: 0 }, false)
      : unreadableBy(reader),
  );
}
