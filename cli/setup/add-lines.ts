// The edits that give a server's plain listings the page.
import { join } from 'node:path';
import { pageFolderOf } from '../install/in-use.ts';
import { hasAssetSnippet, homeLinesOf } from '../nginx/page-home.ts';
import { nginxPath } from '../nginx/quote.ts';
import { matchOf } from '../nginx/route.ts';
import { type Site, scopesWithPage } from '../nginx/site.ts';
import { below, inForce, type Node, outwards, own } from '../nginx/tree.ts';
import { type Edit, insertAfter, insertInto, type Read, respell, sourceOf } from './edits.ts';
import { snippetsIn } from './home.ts';
import { keyOf, NEW_LOCATION, type Originals } from './originals.ts';

export const MODES = ['listing', 'overlay'] as const;
export type Mode = (typeof MODES)[number];

export interface Editing {
  read: Read;
  home: string;
  /** Is filled as the edits are made. */
  originals: Originals;
}

const OVERLAY_FILTER = 'sub_filter $autoindex_head $autoindex_overlay;';

const snippetPath = (home: string, name: string): string => nginxPath(join(snippetsIn(home), name));

const includeOf = (home: string, name: string): string => `include ${snippetPath(home, name)};`;

const hasOwnAssets = (server: Node): boolean =>
  own(server, 'location').some((location) => matchOf(location).text === '/_autoindex/');

/** The lines by which a server gets the page's files. One that has them already keeps its own. */
export function serverEdits({ read, home }: Editing, site: Site, mode?: Mode): Edit[] {
  const { server } = site;
  const snippet = mode === 'listing' ? 'server.conf' : 'assets.conf';
  const needsSnippet = !hasAssetSnippet(server) && !hasOwnAssets(server) && Boolean(mode);
  const hasPage = scopesWithPage(site).length > 0 && pageFolderOf(server);
  const needsHome =
    (needsSnippet || hasAssetSnippet(server)) && !homeLinesOf(server).length && !hasPage;
  const lines = [
    ...(needsHome ? [`set $autoindex_home ${nginxPath(home)};`] : []),
    ...(needsSnippet ? [includeOf(home, snippet)] : []),
  ];
  return lines.length ? [insertInto(read, server, 'start', ...lines)] : [];
}

/** listing.conf goes where `autoindex on;` stands, or into the locations that inherit it. */
export function listingEdits({ read, home, originals }: Editing, { plain }: Site): Edit[] {
  const include = includeOf(home, 'listing.conf');
  const lists = (block: Node): boolean => plain.some((scope) => scope.block === block);
  return plain.flatMap(({ server, block }) => {
    if (block === server) {
      originals[`location /; ${keyOf(server)}`] = NEW_LOCATION;
      return insertInto(read, server, 'end', `location / { ${include} }`);
    }
    const [line] = own(block, 'autoindex');
    if (line) {
      originals[keyOf(block)] = sourceOf(read, line);
      return respell(read, line, 'include', snippetPath(home, 'listing.conf'));
    }
    if (outwards(block.parent).some((outer) => outer !== server && lists(outer))) return [];
    originals[keyOf(block)] = '';
    const rule = own(block, 'index', 'if', 'rewrite', 'set').findLast(
      ({ file }) => file === block.file,
    );
    return rule ? insertAfter(read, rule, include) : insertInto(read, block, 'start', include);
  });
}

/** A block with a `sub_filter` inherits none, so ours goes beside those that are in force. */
export const overlayAnchorOf = (block: Node): Node =>
  inForce(block, 'sub_filter').at(-1) ?? (inForce(block, 'autoindex')[0] as Node);

export function overlayEdits({ read }: Editing, { server, plain }: Site): Edit[] {
  return plain.map(({ block }) => {
    const anchor = overlayAnchorOf(block);
    return anchor.name === 'autoindex' && anchor.parent?.name === 'http'
      ? insertInto(read, server, 'start', OVERLAY_FILTER)
      : insertAfter(read, anchor, OVERLAY_FILTER);
  });
}

/** At the end, since nginx refuses `map_hash_bucket_size` after a `map`. */
export const httpEdits = ({ read, home }: Editing, http: Node): Edit[] =>
  below(http, 'overlay.conf').length
    ? []
    : [insertInto(read, http, 'end', includeOf(home, 'overlay.conf'))];
