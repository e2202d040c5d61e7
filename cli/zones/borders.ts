// Where a zone ends. `dirlight index`, doctor and the sidecar all ask here.
import { lstatSync, statSync } from 'node:fs';
import type { Stop } from '../../core/search-index/format.ts';
import { diskPath } from '../../sidecar/disk.ts';
import { codeOf } from '../../sidecar/refusal.ts';
import { type Config, cite } from './config.ts';
import { type Listing, listingAt, type View } from './listing-at.ts';
import { spellingOf } from './passage.ts';
import type { Reader } from './reader.ts';

export interface Verdict {
  stop: Stop;
  why: string;
}

type Entrance = Pick<Listing, 'indexNames' | 'linkRule'>;

/** What the config says of a folder. `below` is its path from the zone's top: empty, or with a final slash. */
export type ZoneRules = (below: string) => Verdict | Entrance;

export const WITHOUT_CONFIG: ZoneRules = () => ({ indexNames: ['index.html'] });

/** The first rule that only one of two folders has. */
export function differenceOf(
  a: Pick<Listing, 'guards' | 'block'>,
  b: Pick<Listing, 'guards'>,
): string {
  const onlyIn = (one: typeof b, other: typeof b) =>
    one.guards.find((rule) => !other.guards.map(spellingOf).includes(spellingOf(rule)));
  const [added, lifted] = [onlyIn(a, b), onlyIn(b, a)];
  if (added) return `${cite(added)} applies there`;
  return lifted ? `${cite(lifted)} does not apply there` : `see ${a.block.file}:${a.block.line}`;
}

function rulesIn(config: Config, { server, uri }: View): ZoneRules {
  const top = listingAt(config, { server, uri });
  return (below) => {
    const found = listingAt(config, { server, uri: uri + below });
    if ('why' in found) return { stop: found.isClosed ? 'closed' : 'unknown', why: found.why };
    if ('why' in top) return { stop: 'unknown', why: top.why };
    const stop = found.doubts.some((rule) => !top.doubts.includes(rule)) ? 'unknown' : 'zone';
    if (found.key !== top.key)
      return { stop, why: `other access rules: ${differenceOf(found, top)}` };
    if (found.path !== top.path + below)
      return { stop, why: `another folder is listed there, by ${cite(found.block)}` };
    return found;
  };
}

/** A folder is in the zone only if it is under each of the URLs of the zone's top. */
export function rulesInAll(config: Config, views: View[]): ZoneRules {
  const all = views.map((view) => rulesIn(config, view));
  return (below) => {
    const found = all.map((rules) => rules(below));
    const verdict = found.find((each) => 'stop' in each);
    if (verdict) {
      const isForAll = found.every((each) => 'stop' in each && each.stop === verdict.stop);
      return isForAll ? verdict : { ...verdict, stop: 'unknown' };
    }
    const entrances = found as Entrance[];
    return {
      indexNames: [...new Set(entrances.flatMap(({ indexNames }) => indexNames))],
      linkRule: entrances.find(({ linkRule }) => linkRule)?.linkRule,
    };
  };
}

/** Errors that are about one entry. Any other, such as a failing disk, ends the work. */
const OF_ONE_ENTRY = ['EACCES', 'EPERM', 'ENOENT', 'ENOTDIR', 'ELOOP', 'ENAMETOOLONG'];
export const isAboutEntry = (error: unknown): boolean => OF_ONE_ENTRY.includes(codeOf(error));

export const unreadableBy = ({ name }: Reader): Verdict => ({
  stop: 'closed',
  why: `not readable by ${name}`,
});

/** Undefined for a folder that belongs to the zone. It adds what only the disk can tell to the rules. */
export function borderAt(
  rules: ZoneRules,
  folder: { path: string; below: string; isLink: boolean },
  reader: Reader,
): Verdict | undefined {
  const found = rules(folder.below);
  if ('stop' in found) return found;
  const { indexNames, linkRule } = found;
  if (folder.isLink && linkRule) return { stop: 'unknown', why: `a link, under ${cite(linkRule)}` };
  try {
    // The dot makes the system check that the folder may be entered.
    if (!reader.mayList(statSync(diskPath(`${folder.path}/.`)), folder.path))
      return unreadableBy(reader);
    const look = linkRule ? lstatSync : statSync;
    const name = indexNames.find((each) =>
      look(diskPath(`${folder.path}/${each}`), { throwIfNoEntry: false }),
    );
    return name ? { stop: 'page', why: `nginx answers with its ${name}` } : undefined;
  } catch (error) {
    if (isAboutEntry(error)) return unreadableBy(reader);
    throw error;
  }
}
