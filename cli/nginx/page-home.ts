// Where on disk a server's `_autoindex/` lies.
import { isAbsolute, join } from 'node:path';
import { matchOf, route } from './route.ts';
import { rootOf } from './traits.ts';
import { below, type Node, own, serverOf, wholeConfigOf } from './tree.ts';

const HOME = '$autoindex_home';

/** Where packages put the default root, `html`. */
const PREFIXES = [
  '/usr/share/nginx',
  '/etc/nginx',
  '/usr/local/nginx',
  '/usr/local/openresty/nginx',
  '/var/lib/nginx',
  '/opt/homebrew/opt/nginx',
  '/usr/local/opt/nginx',
];

export const hasAssetSnippet = (server: Node): boolean =>
  own(server, 'server.conf', 'assets.conf').length > 0;

export const homeLinesOf = (server: Node): Node[] =>
  own(server, 'set').filter(({ args }) => args[0] === HOME);

/** Puts in the value of each variable that just one `set` of the server gives. */
function withConstants(text: string, block: Node): string {
  const sets = below(serverOf(block) as Node, 'set');
  return text.replace(/\$\{?(\w+)\}?/g, (variable, name) => {
    const [only, other] = sets.filter(({ args }) => args[0] === `$${name}`);
    return only && !other ? (only.args[1] ?? '') : variable;
  });
}

export interface PageHome {
  /** The block whose settings apply to the page's files. */
  block: Node;
  /** The `set`, `map`, `root` or `alias` that names `folder`. Without one, nginx's default does. */
  source?: Node;
  /** It may be relative, and hold variables. */
  folder: string;
  /** From `folder` to `_autoindex/`. */
  rest: string;
}

export function pageHomeOf(server: Node): PageHome {
  const rest = '/_autoindex/';
  const block = hasAssetSnippet(server) ? server : route(server, `${rest}overlay.js`);
  if (hasAssetSnippet(server)) {
    const set = homeLinesOf(server).at(-1);
    if (set?.args[1])
      return { block, source: set, folder: withConstants(set.args[1], server), rest };
    const map = below(wholeConfigOf(server), 'map').find(({ args }) => args[1] === HOME);
    const only = map?.children.length === 1 && map.children[0]?.args[0];
    if (map) return { block, source: map, folder: only || HOME, rest };
  }
  const source = rootOf(block);
  const skipped = source?.name === 'alias' ? matchOf(source.parent as Node).text.length : 0;
  const folder = withConstants(source?.args[0] ?? 'html', block);
  return { block, source, folder, rest: rest.slice(skipped) };
}

/** The absolute paths that a folder from the config may mean. */
export const meaningsOf = (folder: string): string[] =>
  isAbsolute(folder) ? [folder] : PREFIXES.map((prefix) => join(prefix, folder));
