// Folders that will not show the page, though nothing is wrong with the snippets. This is only advice.
//
//     location /a/ { include listing.conf; } location /b/ { autoindex on; }
import { existsSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { matchOf } from '../../nginx/route.ts';
import type { Scope } from '../../nginx/site.ts';
import { rootOf } from '../../nginx/traits.ts';
import { inForce, type Node, own, textOf } from '../../nginx/tree.ts';
import type { Finding } from '../finding.ts';
import { adviceAt } from '../finding-at.ts';

export const adviseOnPlain = ({ block }: Scope): Finding =>
  adviceAt(
    inForce(block, 'autoindex')[0] as Node,
    `This gives ${block.name === 'server' ? 'the rest of the server' : `"${textOf(block)}"`} nginx's plain listing, and no page.`,
    'Run "dirlight setup", or include listing.conf in a location for those folders.',
  );

/** Looks at the top folder of a scope, where a welcome page often lies. */
export function* checkIndexOnDisk({ server, block, folders: [uri] }: Scope): Iterable<Finding> {
  const root = rootOf(block);
  const isListed = inForce(block, 'listing.conf').length > 0;
  const alwaysLists = [...own(server, 'set'), ...own(block, 'set')].some(
    ({ args }) => args.join(' ') === '$autoindex_always_list on',
  );
  if (!uri || !root || !isAbsolute(root.args[0] ?? '') || (isListed && alwaysLists)) return;
  const rest = root.name === 'alias' ? uri.slice(matchOf(root.parent as Node).text.length) : uri;
  const names = inForce(block, 'index').flatMap(({ args }) => args);
  const path = (names.length ? names : ['index.html'])
    .map((name) => join(`${root.args[0]}${rest}`, name))
    .find(existsSync);
  if (!path) return;
  yield adviceAt(
    inForce(block, 'index')[0] ?? block,
    `${uri} is not listed, because nginx serves the index file ${path} in its place.`,
    `To list that folder, remove or rename the file${isListed ? ', or add "set $autoindex_always_list on;" to the location' : ''}.`,
  );
}
