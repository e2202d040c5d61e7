// listing.conf tries its location's index files and the server's. Stock nginx tries one list.
//
//     location / { index home.html; include listing.conf; }

import type { Listed } from '../../nginx/site.ts';
import { after, before, inForce, type Node, own } from '../../nginx/tree.ts';
import type { Finding } from '../finding.ts';
import { faultAt, USE_OVERLAY } from '../finding-at.ts';

const namesOf = (nodes: Node[]): string[] =>
  nodes.filter(({ name }) => name === 'index').flatMap(({ args }) => args);

/** nginx stops at a name that is a URI. */
function tried(names: string[]): string {
  const last = names.findIndex((name) => name.startsWith('/'));
  return [...new Set(last < 0 ? names : names.slice(0, last + 1))].join(' ');
}

const orDefault = (names: string[]): string[] => (names.length ? names : ['index.html']);

export function* checkIndexFiles({ server, block, include }: Listed): Iterable<Finding> {
  const [line] = inForce(block, 'index');
  const alwaysLists = [...own(server, 'set'), ...own(block, 'set')].some(
    ({ args }) => args.join(' ') === '$autoindex_always_list on',
  );
  if (!line || alwaysLists) return;

  const stock = tried(namesOf(inForce(block, 'index')));
  const ofServer = orDefault(namesOf(inForce(server, 'index')));
  const ours = tried([...namesOf(before(include)), ...ofServer, ...namesOf(after(include))]);
  if (ours === stock) return;

  const isAbove = line.parent !== include.parent;
  const always = `"set $autoindex_always_list on;" to the location on line ${block.line}`;
  const fix = isAbove
    ? `Repeat "index ${stock};" before the include, and add ${always}`
    : `Add ${always}, which drops the server's list there`;
  yield faultAt(
    line,
    `Folders get the wrong index file${isAbove ? ', or a listing in its place' : ''}: stock nginx tries "${stock}", but listing.conf on line ${include.line} tries "${ours}".`,
    `${fix}, or ${USE_OVERLAY}`,
  );
}
