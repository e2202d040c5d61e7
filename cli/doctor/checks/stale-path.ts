// The gate URI has the path and the URI as they were last read. If they have changed since,
// the folder is refused.
//
//     location / { include listing.conf; if ($arg_old) { root /srv/old; } }

import { matchOf } from '../../nginx/route.ts';
import { mentions } from '../../nginx/rules.ts';
import type { Listed } from '../../nginx/site.ts';
import {
  isForFolders,
  leadingTo,
  otherTreeOf,
  recordsUri,
  remapsOf,
  rootOf,
} from '../../nginx/traits.ts';
import { after, before, below, type Node, outwards, own, textOf } from '../../nginx/tree.ts';
import type { Finding } from '../finding.ts';
import { faultAt, nestedFix, USE_OVERLAY } from '../finding-at.ts';

const PATH = /\$\{?request_filename\b/;

const readerOf = (nodes: Node[], variable: RegExp): Node | undefined =>
  nodes.find((node) => ['if', 'set'].includes(node.name) && mentions(node, variable));

/** nginx reads a path anew wherever its root is computed. */
function cachesPath(block: Node): boolean {
  const root = rootOf(block);
  if (root?.name === 'alias' && matchOf(root.parent as Node).kind === 'regex') return false;
  return !root?.args[0]?.includes('$');
}

const refused = (node: Node, why: string, fix: string): Finding =>
  faultAt(node, `"${textOf(node)}" ${why}, so folders answer 403.`, `${fix}, or ${USE_OVERLAY}`);

function* checkChanges(scope: Listed): Iterable<Finding> {
  const { server, block, include } = scope;
  const tries = otherTreeOf(scope);
  // server.conf can put a new URI behind the root that listing.conf has seen.
  const canGuess = recordsUri(scope) && rootOf(block)?.name !== 'alias';
  if (tries && !canGuess)
    yield refused(tries, 'maps a URI to another path', 'Use "root" or "alias" for that');

  const newRoots = own(block, 'if')
    .flatMap((each) => own(each, 'root'))
    .filter(isForFolders);
  for (const node of [...remapsOf(scope), ...newRoots]) {
    const rule = node.parent === block ? node : (node.parent as Node);
    const earlier = [...server.children, ...before(rule), rule];
    const wasRead = earlier.includes(include) || readerOf(earlier, PATH);
    const isReadAgain = node.name === 'root' && after(rule).includes(include);
    const isGuessed = node.name === 'rewrite' && canGuess && earlier.includes(include);
    if (wasRead && !isReadAgain && !isGuessed && cachesPath(node.parent as Node))
      yield refused(
        node,
        'changes the path after nginx has read it',
        'Put it above the include and any test of $request_filename',
      );
  }

  const uriReader = readerOf([...server.children, ...block.children], /\$\{?document_uri\b/);
  if (uriReader && [...remapsOf(scope), ...leadingTo(scope, 'rewrite')].length)
    yield refused(
      uriReader,
      'reads $document_uri before a rewrite',
      'Write $uri, which means the same',
    );
}

/** No line of listing.conf runs in a nested location, so nothing reads its path anew. */
function* checkNested(scope: Listed): Iterable<Finding> {
  const { server, block } = scope;
  const reader = readerOf(server.children, PATH);
  const isOtherPath = rootOf(block) !== rootOf(server) || leadingTo(scope, 'rewrite').length > 0;
  if (reader && isOtherPath) {
    yield faultAt(
      reader,
      `This reads the path before the nested location on line ${block.line} has set it, so its folders answer 403.`,
      nestedFix(scope),
    );
  }
  for (const node of leadingTo(scope, 'rewrite', 'error_page', 'try_files')) {
    const from = outwards(node).find(({ name }) => ['location', 'server'].includes(name));
    const hasRead = node.name === 'rewrite' ? before(node) : below(from as Node, 'listing.conf');
    if (!hasRead.some(({ name }) => name === 'listing.conf')) continue;
    yield faultAt(
      node,
      `This leads from one listed folder to the nested location on line ${block.line}, which then answers 403.`,
      nestedFix(scope),
    );
  }
}

export function* checkStalePath(scope: Listed): Iterable<Finding> {
  yield* checkChanges(scope);
  if (!recordsUri(scope) && cachesPath(scope.block)) yield* checkNested(scope);
}
