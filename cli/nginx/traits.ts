// What several checks need to know about a listed scope.
import { KEY, matchOf, route } from './route.ts';
import { flatRules, isRedirect, mayTakeFolder } from './rules.ts';
import type { Listed } from './site.ts';
import { below, inForce, type Node, outwards, own, switchedOn, textOf } from './tree.ts';

export const rootOf = (block: Node): Node | undefined => inForce(block, 'root', 'alias')[0];

export const shapesRefusals = ({ name, args }: Node): boolean =>
  ['access_log', 'error_log', 'server_tokens', 'charset', 'more_set_headers'].includes(name) ||
  (name === 'error_page' && args.includes('403')) ||
  (name === 'add_header' && args.includes('always'));

/** The blocks from `block` out to, but without, `outer`. */
export const between = (block: Node, outer: Node | undefined): Node[] =>
  outwards(block).slice(0, outwards(block).indexOf(outer as Node));

/** The nearest regex location that is `block`, or lies around it. */
export const regexLocationOf = (block: Node): Node | undefined =>
  outwards(block).find((each) => each.name === 'location' && matchOf(each).kind === 'regex');

/** The block whose rules apply to a GET request in a location. */
export const rulesForGet = (block: Node): Node =>
  own(block, 'limit_except').find(({ args }) => !args.includes('GET')) ?? block;

/** Directives of these blocks that are in force, and say something else than `outer` does. */
export function overrides(blocks: Node[], outer: Node | undefined): Node[] {
  const said = (block: Node | undefined, name: string): string =>
    inForce(block, name).map(textOf).join();
  return blocks
    .flatMap(({ children }) => children)
    .filter((node) => inForce(blocks[0], node.name).includes(node))
    .filter(({ name }) => said(blocks[0], name) !== said(outer, name));
}

/** An access rule of `block` that may refuse someone, and that `other` does not have. */
export function accessRuleOnlyIn(block: Node, other: Node): Node | undefined {
  const addresses = (each: Node): Node[] => inForce(each, 'allow', 'deny');
  const isSame = addresses(block).map(textOf).join() === addresses(other).map(textOf).join();
  const login = (name: string): Node | undefined =>
    switchedOn(other, name) ? undefined : switchedOn(block, name);
  const denial = isSame ? undefined : addresses(block).find(({ name }) => name === 'deny');
  return login('auth_basic') ?? denial ?? login('auth_request');
}

export const listsFolders = ({ block }: Listed): boolean =>
  inForce(block, 'autoindex', 'listing.conf')[0]?.args[0] !== 'off';

/** Whether a directive, and the `if` around it, may apply to a folder. */
export const isForFolders = (node: Node): boolean =>
  outwards(node)
    .filter(({ name }) => name === 'if' || name === 'rewrite')
    .every(mayTakeFolder);

/** Rules of the location that change the URI and stay in it. */
export const remapsOf = ({ block }: Listed): Node[] =>
  flatRules(block.children)
    .filter(({ name, args }) => name === 'rewrite' && args[2] === 'break')
    .filter(isForFolders);

/** A `try_files` of the location that looks for a folder under another URI. */
export const otherTreeOf = ({ block }: Listed): Node | undefined =>
  own(block, 'try_files').find(({ args }) =>
    args.slice(0, -1).some((name) => name.endsWith('/') && !/^\$\{?uri\}?\/$/.test(name)),
  );

/** Directives that may send a request for another URI to a folder of this scope. */
export function leadingTo({ server, block, folders }: Listed, ...names: string[]): Node[] {
  const reaches = (target: string): boolean => {
    const [start = '', rest] = target.replace(/\?.*/, '').split(/(\$.*)/s);
    if (!rest) return start.endsWith('/') && route(server, start) === block;
    return folders.some((uri) => uri.startsWith(start)) || route(server, `${start}x/`) === block;
  };
  const targetOf = ({ name, args }: Node): string =>
    (name === 'rewrite' ? args[1] : args.at(-1)) ?? '';
  return below(server, ...names)
    .filter((node) => node.name !== 'rewrite' || !(isRedirect(node) || node.args[2] === 'break'))
    .filter((node) => /^(?:\/|\$(?!uri$))/.test(targetOf(node)) && reaches(targetOf(node)));
}

/** Under a `limit_except` that covers GET, no `set` of a location runs. */
export const recordsUri = ({ block, isOwn }: Listed): boolean =>
  isOwn && rulesForGet(block) === block;

/** The block, or snippet, that gets a folder on its way to the answer. */
export function receiversOf(scope: Listed): Node[] {
  const ends = [
    ...(scope.isOwn ? [`/${KEY}:page/`] : []),
    ...(recordsUri(scope) ? [] : ['/'.repeat(16)]),
  ];
  return scope.folders.flatMap((uri) => ends.map((end) => route(scope.server, uri + end)));
}

/** Whether a request may get here without listing.conf having recorded its final URI. */
export const isUriUnrecorded = (scope: Listed): boolean =>
  !scope.isOwn || remapsOf(scope).length > 0 || own(scope.block, 'limit_except').length > 0;
