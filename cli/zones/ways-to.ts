// From a file on disk to the URLs at which nginx may send it.

import { basename, dirname } from 'node:path';
import { isWithin, withSlash } from '../../sidecar/disk.ts';
import { CommandError } from '../errors.ts';
import { matchOf } from '../nginx/route.ts';
import { below, type Node } from '../nginx/tree.ts';
import { blindSpotsOf, fixedStartOf, innerRewritesOf } from './blind-spots.ts';
import type { Config } from './config.ts';
import { realOf } from './disk.ts';
import { mappingOf, pathAt } from './mapping.ts';
import { type Passage, passageAt, passageIn } from './passage.ts';
import { blocksOf, type Link } from './survey.ts';

export interface Way {
  server: Node;
  uri: string;
  passage: Passage;
}

const MAX_SPELLINGS = 2000;

/** The paths that lead to a real path. A link that leads up is taken only once, and not after another. */
function spellingsOf(real: string, links: Link[]): string[] {
  const found = new Map<string, Link[]>([[real, []]]);
  const leadsUp = ({ path, target }: Link): boolean => isWithin(path, target);
  for (const [path, taken] of found) {
    for (const link of links.filter(({ target }) => isWithin(path, target))) {
      if (taken.includes(link) || (leadsUp(link) && taken.some(leadsUp))) continue;
      const other = `${link.path}/${path.slice(withSlash(link.target).length)}`;
      if (!found.has(other)) found.set(other, [...taken, link]);
    }
    if (found.size > MAX_SPELLINGS)
      throw new CommandError(
        `Links give ${real} over ${MAX_SPELLINGS} paths, too many to check. Use --out.`,
      );
  }
  return [...found.keys()];
}

/** The start of a path with the links resolved in its folders, as far as those exist. */
export function resolvedStart(start: string): string {
  const cut = start.replace(/\/$/, '').lastIndexOf('/');
  const real = realOf(start);
  if (real) return start.endsWith('/') ? withSlash(real) : real;
  return cut > 0 ? resolvedStart(start.slice(0, cut + 1)) + start.slice(cut + 1) : start;
}

function urisIn(config: Config, block: Node, paths: string[]): string[] {
  const { from, to, variable } = mappingOf(config, block);
  if (variable) return [];
  const start = resolvedStart(to).replace(/^\/$/, from ? '/' : '');
  // `location /a { alias /srv/a/; }` gives all of /srv/ at /a../.
  const leadsAbove = from && !from.endsWith('/') && to.endsWith('/');
  const starts = [
    [start, from],
    ...(leadsAbove ? [[withSlash(dirname(start)), `${from}../`]] : []),
  ];
  // `root /srv/a` does not give /srv/a2/, since every URI starts with a slash.
  return starts
    .flatMap(([disk = '', uri]) =>
      paths.filter((path) => path.startsWith(disk)).map((path) => uri + path.slice(disk.length)),
    )
    .filter((uri) => uri.startsWith('/'));
}

/** The rewrites that may lead to a URI past a rule of the server block. */
function sideDoorsTo({ server, uri, passage }: Way): Node[] {
  const rewritten = passageIn(passage.block, uri);
  if (rewritten.refusal || (rewritten.key === passage.key && !passage.refusal)) return [];
  return innerRewritesOf(below(server, 'rewrite')).filter(({ args }) =>
    uri.startsWith(fixedStartOf(args[1])),
  );
}

/** No URI leads to a named location, but `try_files` and `error_page` may send any there. */
function namedLocationsFor(config: Config, paths: string[], ways: Way[]): Node[] {
  function addsWay(block: Node, uri: string): boolean {
    const { refusal, key } = passageIn(block, uri);
    const isKnown = (way: Way): boolean =>
      way.server === block.parent &&
      way.uri === uri &&
      !way.passage.refusal &&
      passageIn(way.passage.block, uri).key === key;
    return !refusal && !ways.some(isKnown);
  }
  return config.servers
    .flatMap(blocksOf)
    .filter((block) => block.name === 'location' && matchOf(block).kind === 'named')
    .filter((block) => urisIn(config, block, paths).some((uri) => addsWay(block, uri)));
}

/** `file` is a real path, and need not exist. `doubts` are the rules that may send it at other URLs too. */
export function waysTo(
  config: Config,
  links: Link[],
  file: string,
): { ways: Way[]; doubts: Node[] } {
  const paths = spellingsOf(file, links);
  const leadsThere = ({ passage, uri }: Way): boolean => {
    const path = pathAt(config, passage.block, uri) ?? '';
    return (
      basename(path) === basename(file) &&
      resolvedStart(withSlash(dirname(path))) === withSlash(dirname(file))
    );
  };
  const ways = config.servers.flatMap((server) =>
    [...new Set(blocksOf(server).flatMap((block) => urisIn(config, block, paths)))]
      .map((uri) => ({ server, uri, passage: passageAt(server, uri) }))
      .filter(leadsThere),
  );
  const blind = config.servers
    .flatMap(blocksOf)
    .flatMap((block) => blindSpotsOf(config, block))
    .filter(([, start]) => paths.some((path) => path.startsWith(start && resolvedStart(start))))
    .map(([rule]) => rule);
  return {
    ways,
    doubts: [
      ...new Set([
        ...blind,
        ...ways.flatMap(sideDoorsTo),
        ...namedLocationsFor(config, paths, ways),
      ]),
    ],
  };
}
