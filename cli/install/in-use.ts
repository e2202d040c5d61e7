// What nginx's config tells of an installed Dirlight.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { checkIncludes } from '../doctor/checks/placement.ts';
import { checkListing } from '../doctor/examine-config.ts';
import { describe, distinct } from '../doctor/finding.ts';
import { CommandError } from '../errors.ts';
import { configFiles } from '../nginx/files.ts';
import { meaningsOf, pageHomeOf } from '../nginx/page-home.ts';
import { defaultConfigOf, findProgram } from '../nginx/program.ts';
import { runningMasters } from '../nginx/running.ts';
import { type Site, scopesWithPage, sitesOf } from '../nginx/site.ts';
import {
  below,
  type Include,
  type Node,
  readTree,
  snippetsBelow,
  wholeConfigOf,
} from '../nginx/tree.ts';
import { realPathOf } from './plan.ts';

/** nginx's default config, and those of the servers that run. One that cannot be read tells nothing. */
function discoverConfigs(): Node[] {
  const program = findProgram();
  const paths = [
    program && defaultConfigOf(program),
    ...runningMasters().map(({ config }) => config),
  ];
  return [...new Set(paths)].flatMap((path) => {
    try {
      return path ? [readTree(configFiles(path))] : [];
    } catch {
      return [];
    }
  });
}

/** The `_autoindex/` that a server has, if it is on this machine. */
export function pageFolderOf(server: Node): string | undefined {
  const { folder, rest } = pageHomeOf(server);
  const found = meaningsOf(folder)
    .map((place) => join(place, rest))
    .find((path) =>
      ['_header.html', '_autoindex-config.js'].some((name) => existsSync(join(path, name))),
    );
  return found && realPathOf(found);
}

export const usesDirlight = (site: Site): boolean =>
  scopesWithPage(site).length + snippetsBelow(site.server).length > 0;

/** The servers that take their page from `target`, an `_autoindex/` that may be gone. */
export function sitesUsing(target: string, config?: string): Site[] {
  const roots = config ? [readTree(configFiles(config))] : discoverConfigs();
  const parent = realPathOf(join(target, '..'));
  return roots
    .flatMap(sitesOf)
    .filter(usesDirlight)
    .filter(
      ({ server }) =>
        pageFolderOf(server) === realPathOf(target) ||
        meaningsOf(pageHomeOf(server).folder).some((place) => realPathOf(place) === parent),
    );
}

export const includesOf = ({ server, overlaid }: Site): Include[] => [
  ...snippetsBelow(server),
  ...(overlaid.length ? (below(wholeConfigOf(server), 'overlay.conf') as Include[]) : []),
];

/**
 * Prints the lines of these servers that today's snippets treat otherwise than stock nginx does, if
 * their snippets are about to change. Throws where nginx would no longer start.
 */
export function warnBeforeUpgrade(sites: Site[]): void {
  const findings = distinct(
    sites
      .filter((site) => includesOf(site).some(({ snippet }) => !snippet.isCurrent))
      .flatMap((site) => [...checkIncludes(site.server), ...checkListing(site)]),
  );
  if (!findings.length) return;
  console.log('With the new snippets, these lines need a change. See "Upgrading" in the manual.\n');
  for (const finding of findings) console.log(describe(finding));
  if (findings.some(({ stopsNginx }) => stopsNginx))
    throw new CommandError('Nothing was written. Fix the lines above, and run this again.');
}
