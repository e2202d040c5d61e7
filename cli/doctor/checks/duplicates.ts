// What goes wrong when a block from the manual is pasted into a config that has its lines already.
//
//     location / {} location / { include listing.conf; }

import { matchOf } from '../../nginx/route.ts';
import type { Site } from '../../nginx/site.ts';
import { below, type Node, own, serverOf, textOf } from '../../nginx/tree.ts';
import type { Finding } from '../finding.ts';
import { adviceAt, startFaultAt } from '../finding-at.ts';

/** Directives of the manual's blocks that nginx accepts once in a block. */
const ONCE = [
  ...['root', 'charset', 'autoindex', 'autoindex_format', 'absolute_redirect', 'try_files', 'gzip'],
  ...['expires', 'auth_basic', 'auth_basic_user_file', 'auth_request', 'client_max_body_size'],
];

/** Two directives of a block with the same key are duplicates. */
function keyOf(node: Node): string | undefined {
  if (node.name === 'alias') return 'root';
  if (node.name !== 'location') return ONCE.includes(node.name) ? node.name : undefined;
  const { kind, text } = matchOf(node);
  return kind === 'regex' || kind === 'named' ? undefined : `${kind === 'exact'} ${text}`;
}

export function* checkRepeats(root: Node): Iterable<Finding> {
  for (const block of below(root, 'http', 'server', 'location')) {
    const seen = new Map<string | undefined, Node>();
    for (const node of block.children.filter(keyOf)) {
      const first = seen.get(keyOf(node));
      if (!first) seen.set(keyOf(node), node);
      else {
        yield startFaultAt(
          node,
          `"${textOf(node)}" is a duplicate of ${first.file}:${first.line}.`,
          node.name === 'location' ? 'Merge the two locations into one.' : 'Keep one of the two.',
        );
      }
    }
    if (block.name === 'server' && serverOf(block.parent as Node)) {
      yield startFaultAt(
        block,
        'this server block is inside another.',
        'Move its lines into the outer one.',
      );
    }
  }
}

const addressesOf = (server: Node): string[] => {
  const listens = own(server, 'listen').map(({ args }) => args[0] ?? '');
  return (listens.length ? listens : ['80']).map((each) => each.replace(/^(?:\*|0\.0\.0\.0):/, ''));
};

/** A server without a name gets requests only as the default of an address. */
export function* checkReached({ server }: Site): Iterable<Finding> {
  if (own(server, 'server_name').some(({ args }) => args.some((name) => name !== '_'))) return;
  const servers = own(server.parent, 'server');
  const defaults = addressesOf(server).map((address) => {
    const rivals = servers.filter((each) => addressesOf(each).includes(address));
    const isDefault = (each: Node): boolean =>
      own(each, 'listen').some(
        ({ args }, at) => addressesOf(each)[at] === address && args.includes('default_server'),
      );
    return rivals.find(isDefault) ?? rivals[0];
  });
  const [other] = defaults;
  if (!other || defaults.includes(server)) return;
  yield adviceAt(
    server,
    `No request reaches this server: it has no name, and ${other.file}:${other.line} is the default for its address.`,
    'Give it a "server_name", or move its lines into that server.',
  );
}
