// The scopes of a server where Dirlight lists folders.
import { matchOf, sampleFolders } from './route.ts';
import { below, inForce, type Node, outwards, own, switchedOn } from './tree.ts';

/** A location, or the server itself, that answers for folders. */
export interface Scope {
  server: Node;
  block: Node;
  /** URIs of folders that it answers for. */
  folders: string[];
}

/** A scope where the `index` of listing.conf is in force. */
export interface Listed extends Scope {
  include: Node;
  /** Whether the include is in this very block, and not in one around it. */
  isOwn: boolean;
}

export interface Site {
  server: Node;
  listed: Listed[];
  /** Scopes below an include that list folders, but have an `index` of their own. */
  withOwnIndex: Scope[];
  overlaid: Scope[];
  classic: Scope[];
  /** Scopes that give nginx's own HTML listing, with no line of Dirlight's. */
  plain: Scope[];
}

export const OPTIONAL_SNIPPETS = ['sidecar.conf', 'thumbnails.conf', 'upload.conf'];

export const isOverlayFilter = ({ name, args }: Node): boolean =>
  name === 'sub_filter' && /^\$\{?autoindex_head\}?$/.test(args[0] ?? '');

export const handlerOf = (block: Node): Node | undefined =>
  block.children.find(({ name }) => name === 'return' || /^[a-z]+_pass$/.test(name));

/** Whether an access rule keeps everyone out. */
export const isClosed = (block: Node): boolean => {
  const [first] = inForce(block, 'allow', 'deny');
  const isAny = inForce(block, 'satisfy')[0]?.args[0] === 'any';
  const hasLogin = switchedOn(block, 'auth_basic') || switchedOn(block, 'auth_request');
  return first?.name === 'deny' && first.args[0] === 'all' && !(isAny && hasLogin);
};

/** A pattern that we cannot read may match any folder. */
const mayBeReached = ({ block, folders }: Scope): boolean =>
  folders.length > 0 ||
  (block.name === 'location' && matchOf(block).kind === 'regex' && !matchOf(block).pattern);

function listsPlainly(block: Node): boolean {
  const [nearest] = inForce(block, 'autoindex', 'listing.conf', 'classic.conf');
  return (
    nearest?.args[0]?.toLowerCase() === 'on' &&
    (inForce(block, 'autoindex_format')[0]?.args[0] ?? 'html') === 'html' &&
    !switchedOn(block, 'fancyindex') &&
    !inForce(block, 'sub_filter').some(isOverlayFilter)
  );
}

function siteOf(server: Node): Site {
  const open = [server, ...below(server, 'location')]
    .filter((block) => !handlerOf(block) && !isClosed(block))
    .map((block) => ({ server, block, folders: sampleFolders(server, block) }));
  const scopes = open.filter(mayBeReached);
  const hasOwnLine = ({ block }: Scope): boolean =>
    block !== server && own(block, 'autoindex').length > 0;
  const listing = open.filter((scope) => mayBeReached(scope) || hasOwnLine(scope));
  const listed = scopes.flatMap((scope) => {
    const [include] = inForce(scope.block, 'index', 'listing.conf').filter(
      ({ name }) => name !== 'index',
    );
    return include ? [{ ...scope, include, isOwn: include.parent === scope.block }] : [];
  });
  return {
    server,
    listed,
    withOwnIndex: scopes.filter(
      ({ block }) =>
        inForce(block, 'autoindex', 'listing.conf')[0]?.name === 'listing.conf' &&
        !listed.some((scope) => scope.block === block),
    ),
    overlaid: listing.filter(
      ({ block }) =>
        inForce(block, 'sub_filter').some(isOverlayFilter) && switchedOn(block, 'autoindex'),
    ),
    classic: scopes.filter(({ block }) => own(block, 'classic.conf').length),
    plain: listing.filter(
      ({ block }) => listsPlainly(block) && !listed.some((each) => each.block === block),
    ),
  };
}

/** As a server does that redirects everything to HTTPS. */
const onlyReturns = (server: Node): boolean =>
  own(server, 'return').length > 0 && !below(server, 'break', 'rewrite').length;

/** Every HTTP server of a whole config, or of a site's own file. */
export const serversOf = (root: Node): Node[] =>
  below(root, 'server')
    .filter(({ parent }) => outwards(parent).every(({ name }) => ['main', 'http'].includes(name)))
    .filter((server) => !onlyReturns(server));

export const sitesOf = (root: Node): Site[] => serversOf(root).map(siteOf);

export const scopesWithPage = ({ listed, overlaid, classic }: Site): Scope[] => [
  ...listed,
  ...overlaid,
  ...classic,
];

export function nameOf(server: Node): string {
  const name = own(server, 'server_name')[0]?.args.find((each) => each && each !== '_');
  return `The server ${name ? `${name} ` : ''}at ${server.file}:${server.line}`;
}
