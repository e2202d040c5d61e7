// From a file on disk to the URLs at which nginx may send it.
import { basename, dirname } from 'node:path';
import { CommandError } from '../errors.ts';
import { flatRules, isRedirect } from '../nginx/rules.ts';
import { below, type Node, oncePerNode, own, wholeConfigOf } from '../nginx/tree.ts';
import type { Config } from './config.ts';
import { isWithin, realOf, withSlash } from './disk.ts';
import { mappingOf, pathAt } from './mapping.ts';
import { type Passage, passageAt } from './passage.ts';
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
  return starts.flatMap(([disk = '', uri]) =>
    paths.filter((path) => path.startsWith(disk)).map((path) => uri + path.slice(disk.length)),
  );
}

const fixedStartOf = (word = ''): string => word.replace(/\$.*/s, '');
const variesInPath = (word = ''): boolean => /^[^?]*\$/.test(word);

const innerRewritesOf = (rules: Node[]): Node[] =>
  rules.filter(
    (rule) => rule.name === 'rewrite' && !isRedirect(rule) && variesInPath(rule.args[1]),
  );

/** The rules of a block that may send files whose URLs we cannot tell, each with the start of those files' paths. */
function blindSpotsOf(config: Config, block: Node): [rule: Node, start: string][] {
  const { to, variable } = mappingOf(config, block);
  if (variable) return [[variable, to]];
  const under = (word?: string): string => pathAt(config, block, fixedStartOf(word)) ?? to;
  const rules = block.name === 'server' ? [] : flatRules(block.children);
  const hasBreak = rules.some(({ name }) => name === 'break');
  const rewrites = innerRewritesOf(rules).filter(({ args }) => hasBreak || args[2] === 'break');
  const roots = own(block, 'if').flatMap((rule) => own(rule, 'root'));
  return [
    ...rewrites.map((rule): [Node, string] => [rule, under(rule.args[1])]),
    ...roots.map((rule): [Node, string] => [rule, fixedStartOf(rule.args[0])]),
    ...own(block, 'try_files').flatMap((rule) =>
      rule.args
        .slice(0, -1)
        .filter((word) => word.includes('$') && !/^\$\{?uri\}?(?:[./][^$]*)?$/.test(word))
        .map((word): [Node, string] => [rule, under(word)]),
    ),
  ];
}

const portOf = (address: string): string =>
  /^unix:[^:]+/.exec(address)?.[0] ?? /(?:^|:)(\d+)$/.exec(address)?.[1] ?? '80';

const proxiesOf = oncePerNode((root) =>
  below(root, 'proxy_pass').map((rule) => {
    const [, target = ''] = /^\w+:\/\/(unix:[^:]+|[^/$]*)/.exec(rule.args[0] ?? '') ?? [];
    const upstream = below(root, 'upstream').find(({ args }) => args[0] === target);
    const addresses = upstream
      ? own(upstream, 'server').map(({ args }) => args[0] ?? '')
      : [target];
    const local = addresses.filter((each) => /^(?:unix:|localhost|127\.|\[::1\])/.test(each));
    return { rule, ports: local.map(portOf) };
  }),
);

/** A `proxy_pass` to a server of this config may have rules of its own for some paths. */
export const proxiesTo = oncePerNode((server): Node[] => {
  const listens = own(server, 'listen').map(({ args }) => portOf(args[0] ?? ''));
  return proxiesOf(wholeConfigOf(server))
    .filter(({ ports }) => ports.some((port) => (listens.length ? listens : ['80']).includes(port)))
    .map(({ rule }) => rule);
});

/** The rewrites that may lead to a URI past a rule of the server block. */
function sideDoorsTo({ server, uri, passage }: Way): Node[] {
  const rewritten = passageAt(server, uri, true);
  if (rewritten.refusal || (rewritten.key === passage.key && !passage.refusal)) return [];
  return innerRewritesOf(below(server, 'rewrite')).filter(({ args }) =>
    uri.startsWith(fixedStartOf(args[1])),
  );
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
  return { ways, doubts: [...new Set([...blind, ...ways.flatMap(sideDoorsTo)])] };
}
