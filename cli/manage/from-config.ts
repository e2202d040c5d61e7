// What nginx's config says of a writable folder. The handler does not start where it is unsafe.
import { join } from 'node:path';
import { isWithin } from '../../sidecar/disk.ts';
import { checkManagedFolders, writableLocationsOf } from '../doctor/checks/managed-folders.ts';
import { describe } from '../doctor/finding.ts';
import { CommandError } from '../errors.ts';
import { matchOf } from '../nginx/route.ts';
import { inForce, type Node } from '../nginx/tree.ts';
import { managedIn } from '../setup/services/managed.ts';
import { serviceAt } from '../setup/services/names.ts';
import { type Config, cite } from '../zones/config.ts';
import { listingAt } from '../zones/listing-at.ts';
import { folderAt } from '../zones/starts.ts';
import { type Way, waysTo } from '../zones/ways-to.ts';
import { urlOf } from '../zones/zone.ts';

/** A URL at which nginx sends the files of `dir`, a real path, without managed.conf. */
export const unsafeWayTo = (config: Config, dir: string): Way | undefined =>
  waysTo(config, [], join(dir, 'page.html')).ways.find(
    ({ passage }) => !passage.refusal && !inForce(passage.block, 'managed.conf').length,
  );

export const overlap = (a: string, b: string): boolean => isWithin(a, b) || isWithin(b, a);

/** The faults of such a location do not concern `dir`. */
function liesApart(config: Config, server: Node, block: Node, dir: string): boolean {
  if (block.name !== 'location' || matchOf(block).kind !== 'stop') return false;
  const folder = folderAt(config, { server, uri: matchOf(block).text });
  return Boolean(folder && !overlap(folder, dir));
}

/** `dir` is a real path. */
export function writableIn(config: Config, dir: string): { prefix: string; index: string[] } {
  const faults = config.servers
    .flatMap((server) => {
      const near = writableLocationsOf(server).filter(
        (block) => !liesApart(config, server, block, dir),
      );
      return [...checkManagedFolders(server, near)];
    })
    .filter(({ level }) => level === 'fault');
  if (faults.length)
    throw new CommandError(
      `nginx's config is not safe for managing files.\n${faults.map(describe).join('')}`.trimEnd(),
    );

  const views = config.servers
    .flatMap((server) =>
      writableLocationsOf(server).map((block) => ({ server, uri: matchOf(block).text })),
    )
    .filter((view) => folderAt(config, view) === dir);
  const [first] = views;
  if (!first)
    throw new CommandError(
      `No location of ${config.root.file} has ${dir} as its folder and includes managed.conf.`,
    );

  const unsafe = unsafeWayTo(config, dir);
  if (unsafe)
    throw new CommandError(
      `${cite(unsafe.passage.block)} also sends the files of ${dir}, as at ${urlOf(unsafe)}. Include managed.conf there too.`,
    );

  const listings = views.map((view) => listingAt(config, view));
  const index = listings.flatMap((listing) =>
    'why' in listing ? ['index.html'] : listing.indexNames,
  );
  return { prefix: first.uri, index: [...new Set(index)] };
}

/** After two folders have swapped their paths, each socket would serve the other's writers. */
export function requireOwnWriters(config: Config, dir: string, socket: string): void {
  const service = serviceAt('manage', `unix:${socket}`);
  const other = managedIn(config).find((each) => each.service === service && each.folder !== dir);
  if (other)
    throw new CommandError(
      `${cite(other.block)} lists ${other.folder}, but its writers would reach ${dir}. Run "dirlight setup".`,
    );
}
