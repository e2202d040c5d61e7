// Why a server is not to get listing.conf, or not even the overlay. Each reason completes "because".
import { stricterRule } from '../doctor/checks/assets.ts';
import { sharedCachingOf } from '../doctor/checks/caching.ts';
import type { Site } from '../nginx/site.ts';
import { inForce, type Node, oncePerNode, own, textOf } from '../nginx/tree.ts';
import { handlerAt } from './services/own-lines.ts';

const ACCESS_RULE =
  /^(?:deny|internal|limit_except|disable_symlinks|ssl_verify_client|valid_referers|modsecurity|js_access|secure_link|auth_(?:basic|request|jwt|pam|ldap|digest|gss)|access_by_\w+)$/;

export const allBelow = (block: Node): Node[] =>
  block.children.flatMap((child) => [child, ...allBelow(child)]);

const directivesOf = oncePerNode(({ children }) =>
  children.filter(({ name }) => name !== 'server'),
);

export const isAccessRule = ({ name, args }: Node): boolean =>
  name === 'return' ? /^4/.test(args[0] ?? '') : ACCESS_RULE.test(name) && args[0] !== 'off';

export const quoted = (node: Node): string => `"${textOf(node)}" at ${node.file}:${node.line}`;

/** listing.conf is some 500 lines that few can review, and its answers are not for shared caches. */
export function ruleAgainstListing({ server, plain }: Site): string | undefined {
  const nodes = [...allBelow(server), ...directivesOf(server.parent ?? server)];
  // The handler's login guards no listing.
  const rule = nodes.find((node) => isAccessRule(node) && !handlerAt(node.parent ?? node));
  if (rule) return `it has an access rule, ${quoted(rule)}`;
  const expiresOf = (block: Node): Node | undefined =>
    inForce(block, 'expires').find(({ args }) => !/^(?:off|epoch|-|0$)/.test(args[0] ?? ''));
  const caching =
    plain.map(({ block }) => sharedCachingOf(block) ?? expiresOf(block)).find(Boolean) ??
    nodes.find(({ name, args }) => name === 'proxy_cache' && args[0] !== 'off');
  return caching && `a shared cache may keep its listings, by ${quoted(caching)}`;
}

/** What the edits for listing.conf cannot do. */
export function obstacleToListing({ server, plain }: Site): string | undefined {
  if (own(server, 'assets.conf').length) return 'it has the overlay already';
  const [tries] = plain.some(({ block }) => block === server) ? own(server, 'try_files') : [];
  if (tries) return `a location would not inherit ${quoted(tries)}`;
  const [filter] = own(server.parent, 'sub_filter');
  return filter && `all servers share ${quoted(filter)}`;
}

/** The browser would ask visitors of an open folder for the password of the page's files. */
export function obstacleToPage({ server, plain }: Site): string | undefined {
  const rule = plain
    .map(({ block }) => stricterRule(server, block))
    .find((each) => each?.name === 'auth_basic');
  return (
    rule &&
    `${quoted(rule)} would guard the page's files, and show a login box in folders that need no password, or another. Move it into the locations that need it, and run this again`
  );
}
