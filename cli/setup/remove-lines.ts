// The edits of `--undo`. They go by what the lines mean, so the operator's later edits stay.

import { CommandError } from '../errors.ts';
import { realPathOf } from '../install/plan.ts';
import { homeLinesOf } from '../nginx/page-home.ts';
import { isOverlayFilter, OPTIONAL_SNIPPETS } from '../nginx/site.ts';
import { below, inForce, type Node, serverOf } from '../nginx/tree.ts';
import type { Draft } from './draft.ts';
import { type Edit, remove, replace, respell, sourceOf } from './edits.ts';
import { isFromHome } from './home.ts';
import { keyOf, NEW_LOCATION, type Originals } from './originals.ts';

/** Where `autoindex on;` is spelled over several lines, it may hold comments. */
const AUTOINDEX_ON = /^["']?autoindex["']?(?:\s|#[^\n]*\n)+["']?on["']?(?:\s|#[^\n]*\n)*;$/i;

function restore({ read }: Draft, include: Node, originals: Originals): Edit {
  const block = include.parent as Node;
  const original = originals[keyOf(block)];
  if (original && AUTOINDEX_ON.test(original)) return replace(include, original);
  const inheritsOn = inForce(block.parent, 'autoindex', 'listing.conf').some(
    ({ args }) => args[0] !== 'off',
  );
  if (original === undefined || !inheritsOn) return respell(read, include, 'autoindex', 'on');
  const isOurs = original === NEW_LOCATION && block.children.length === 1;
  return remove(read, isOurs && !sourceOf(read, block).includes('#') ? block : include);
}

/** In two stages: first the lines that use variables, and then those that define them. */
export function undoEdits(draft: Draft, home: string, originals: Originals): Edit[][] {
  const { tree, read } = draft;
  const fromHome = (...names: string[]): Node[] =>
    below(tree, ...names).filter((node) => isFromHome(node, home));
  const [ofServers, listings] = [fromHome('server.conf', 'assets.conf'), fromHome('listing.conf')];
  const servers = ofServers.map(serverOf);

  const [dependent] = below(tree, ...OPTIONAL_SNIPPETS, 'listing.conf').filter(
    (node) => servers.includes(serverOf(node)) && !listings.includes(node),
  );
  if (dependent) {
    throw new CommandError(
      `${dependent.file}:${dependent.line}: ${dependent.name} needs the lines that would be removed. Remove it first. Nothing was changed.`,
    );
  }

  const overlays = fromHome('overlay.conf');
  const filters = below(tree, 'sub_filter')
    .filter(isOverlayFilter)
    .filter((filter) => overlays.length || servers.includes(serverOf(filter)));
  const homes = below(tree, 'server')
    .flatMap(homeLinesOf)
    .filter(({ args }) => realPathOf(args[1] ?? '') === realPathOf(home));
  return [
    [
      ...filters.map((node) => remove(read, node)),
      ...listings.map((include) => restore(draft, include, originals)),
    ],
    [...homes, ...ofServers, ...overlays].map((node) => remove(read, node)),
  ];
}
