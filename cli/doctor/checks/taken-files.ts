// Files of a listed folder that another location serves, without that folder's rules or snippets.
// nginx alone routes them in the same way, so this is only advice. No fix here suggests "^~": it
// switches off every regex location for those folders, also one that holds a password.
//
//     location /a/ { auth_basic A; include listing.conf; } location ~ \.jpg$ { expires 1d; }

import { route } from '../../nginx/route.ts';
import { rulesAmong } from '../../nginx/rules.ts';
import { handlerOf, isClosed, type Listed, type Scope } from '../../nginx/site.ts';
import { accessRuleOnlyIn, listsFolders, rootOf } from '../../nginx/traits.ts';
import { type Node, own, textOf } from '../../nginx/tree.ts';
import type { Finding } from '../finding.ts';
import { adviceAt } from '../finding-at.ts';

const PICTURES = ['jpg', 'png'];
const COMMON_FILES = [...PICTURES, 'pdf', 'zip', 'gz', 'mp4', 'txt', 'css', 'js'];

/** The other locations that send files with these extensions from the top folder of a scope. */
const takersOf = ({ server, block, folders }: Scope, extensions: string[]): Node[] =>
  folders
    .slice(0, 1)
    .flatMap((folder) => extensions.map((extension) => route(server, `${folder}a.${extension}`)))
    .filter((taker) => taker !== block && !handlerOf(taker) && !isClosed(taker))
    .filter((taker) => rootOf(taker)?.args[0] === rootOf(block)?.args[0]);

/** Files that no longer reach a location lose its rules, so that is suggested only where it has none. */
function fixFor(taker: Node, { block, folders: [folder] }: Scope): string {
  const [rule] = [
    accessRuleOnlyIn(taker, block),
    ...rulesAmong(taker.children),
    ...own(taker, 'internal', 'limit_except'),
  ].filter((node) => node !== undefined);
  const change =
    folder === '/'
      ? `remove this location, and move its settings into the one on line ${block.line}`
      : `exclude the folder from this regex, as in "^(?!${folder}).*\\.jpg$"`;
  return rule
    ? `"${textOf(rule)}" protects those files only here. Repeat it in the location on line ${block.line}. Then ${change}.`
    : `${change[0]?.toUpperCase()}${change.slice(1)}.`;
}

export function* checkUnprotectedFiles(scope: Scope): Iterable<Finding> {
  const { block, folders } = scope;
  for (const taker of new Set(takersOf(scope, COMMON_FILES))) {
    const rule = accessRuleOnlyIn(block, taker);
    if (!rule) continue;
    yield adviceAt(
      taker,
      `This location also serves files of ${folders[0]}, so "${textOf(rule)}" on line ${rule.line} does not protect them.`,
      fixFor(taker, scope),
    );
  }
}

export function* checkTakenPictures(scope: Listed): Iterable<Finding> {
  const [include] = own(scope.block, 'thumbnails.conf');
  const taker = takersOf(scope, PICTURES).find((each) => !own(each, 'thumbnails.conf').length);
  if (!include || !taker) return;
  yield adviceAt(
    taker,
    `This location serves the pictures in place of thumbnails.conf on line ${include.line}, so the grid gets them in full size.`,
    fixFor(taker, scope),
  );
}

/** A nested location inherits the listing, but no optional snippet. Uploads are meant to stop there. */
export function* checkNestedSnippets(scope: Listed): Iterable<Finding> {
  const outer = own(scope.include.parent, 'thumbnails.conf', 'sidecar.conf');
  if (scope.isOwn || !outer.length || !listsFolders(scope)) return;
  const names = outer.map(({ name }) => name).join(' and ');
  yield adviceAt(
    scope.block,
    `This location does not inherit ${names}, so its folders are served without ${outer.length > 1 ? 'them' : 'it'}.`,
    'Repeat the includes here, with listing.conf first, and any "set $autoindex_sidecar" after them.',
  );
}
