// Snippets that are included where they cannot work.
//
//     location = / { include listing.conf; }

import { matchOf } from '../../nginx/route.ts';
import { isOverlayFilter, OPTIONAL_SNIPPETS } from '../../nginx/site.ts';
import { before, below, inForce, type Node, own, serverOf, textOf } from '../../nginx/tree.ts';
import type { Finding } from '../finding.ts';
import { adviceAt, faultAt, startFaultAt, USE_OVERLAY } from '../finding-at.ts';

/** Directives that a snippet sets, and that nginx accepts once in a block. */
const SET_BY: Record<string, string[]> = {
  'listing.conf': ['autoindex', 'absolute_redirect'],
  'server.conf': ['assets.conf'],
  'upload.conf': ['default_type'],
  'managed.conf': ['default_type', 'ssi', 'upload.conf'],
  'classic.conf': ['autoindex', 'autoindex_format', 'add_before_body', 'add_after_body'],
};
const OF_SERVERS = ['server.conf', 'assets.conf'];
const NESTING = ['listing.conf', ...OPTIONAL_SNIPPETS];

const blockOf = (node: Node): Node => node.parent as Node;

function* checkDuplicates(include: Node): Iterable<Finding> {
  const twins = before(include).some(({ name }) => name === include.name) ? [include] : [];
  for (const twin of [...twins, ...own(include.parent, ...(SET_BY[include.name] ?? []))]) {
    yield startFaultAt(
      twin,
      `"${twin.name}" is a duplicate of what ${include.name} sets in this block.`,
      textOf(twin) === 'autoindex off'
        ? `To keep these folders closed, remove the include on line ${include.line}.`
        : 'Remove this line.',
    );
  }
}

function* checkInLocation(include: Node): Iterable<Finding> {
  const block = blockOf(include);
  const { name } = include;
  if (block.name === 'server') {
    yield startFaultAt(
      include,
      `${name} is directly in the server block.`,
      `Put it into "location / { ... }", or ${USE_OVERLAY}`,
    );
  } else if (block.name !== 'location' || ['exact', 'named'].includes(matchOf(block).kind)) {
    yield startFaultAt(
      include,
      `${name} contains locations, which nginx does not allow in "${[block.name, ...block.args].join(' ')}".`,
      `Put it into a prefix location, or ${USE_OVERLAY}`,
    );
  }
  const server = serverOf(include);
  if (server && !below(server, 'server.conf').length) {
    yield faultAt(
      include,
      `This server lacks server.conf, so nginx will not start, or ${name} answers with errors.`,
      'Include server.conf at the top of the server block.',
    );
  }
  const isListed = before(include).some((node) => node.name === 'listing.conf');
  const inherits = inForce(block, 'index', 'listing.conf').some(
    (node) => node.name === 'listing.conf' && node.parent !== block,
  );
  if (name !== 'listing.conf' && !isListed && !(name === 'upload.conf' && inherits)) {
    yield faultAt(
      include,
      `${name} does not work without listing.conf before it in the same location.`,
      'Include listing.conf first. The overlay has no sidecar, thumbnails or uploads.',
    );
  }
}

function* checkServerSnippet(include: Node): Iterable<Finding> {
  if (blockOf(include).name !== 'server') {
    yield startFaultAt(
      include,
      `${include.name} is not directly in a server block.`,
      'Include it at the top of the server block.',
    );
  }
  for (const location of own(include.parent, 'location')) {
    const { kind, text } = matchOf(location);
    if (text !== '/_autoindex/' || !['prefix', 'stop'].includes(kind)) continue;
    yield startFaultAt(
      location,
      `${include.name} has this location too.`,
      'Remove this location. If _autoindex/ lies outside the server\'s "root", add "set $autoindex_home DIR;" to the server block.',
    );
  }
}

function* checkOverlaySnippet(root: Node): Iterable<Finding> {
  const includes = below(root, 'overlay.conf');
  const isWhole = own(root, 'http').length > 0;
  for (const include of includes) {
    if (blockOf(include).name === (isWhole ? 'http' : 'main')) continue;
    yield startFaultAt(
      include,
      'overlay.conf is not directly in the http block.',
      'Include it directly in the http block.',
    );
  }
  const filter = below(root, 'sub_filter').find(isOverlayFilter);
  if (!filter || includes.length) return;
  yield (isWhole ? faultAt : adviceAt)(
    filter,
    'nginx will not start unless overlay.conf defines $autoindex_head, and this config does not include it.',
    'Include overlay.conf once in the http block.',
  );
}

export function* checkIncludes(block: Node): Iterable<Finding> {
  for (const include of below(block, ...OF_SERVERS, 'classic.conf', 'managed.conf', ...NESTING)) {
    yield* checkDuplicates(include);
    if (OF_SERVERS.includes(include.name)) yield* checkServerSnippet(include);
    if (NESTING.includes(include.name)) yield* checkInLocation(include);
  }
}

export function* checkPlacement(root: Node): Iterable<Finding> {
  yield* checkIncludes(root);
  yield* checkOverlaySnippet(root);
}
