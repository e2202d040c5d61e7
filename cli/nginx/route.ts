// Which location nginx picks for a URI.
import { samplesOf, toRegExp } from './pattern.ts';
import { type Node, oncePerNode, own } from './tree.ts';

export interface Match {
  kind: 'exact' | 'prefix' | 'stop' | 'regex' | 'named';
  text: string;
  pattern?: RegExp;
}

const KINDS: Record<string, Match['kind']> = { '=': 'exact', '^~': 'stop', '~': 'regex' };

function parseMatch({ args }: Node): Match {
  const [, modifier = '', text = ''] = /^(=|\^~|~\*?|) ?(.*)/s.exec(args.join(' ')) ?? [];
  const kind = KINDS[modifier.replace('*', '')] ?? (text.startsWith('@') ? 'named' : 'prefix');
  return { kind, text, pattern: kind === 'regex' ? toRegExp(text, modifier === '~*') : undefined };
}

/** `stop` is `^~`, a prefix that stops the search for a regex. */
export const matchOf = oncePerNode(parseMatch);

/** Stands for $request_id. */
export const KEY = '0123456789abcdef0123456789abcdef';

/** The inner URIs that the snippets' nested locations take. */
const TAKEN_BY: Record<string, RegExp> = {
  'server.conf': /\/{16}$/,
  'listing.conf': /\/\/(?:\w{32}:(?!sidecar)\w+\/|\/{15})$/,
  'sidecar.conf': /:sidecar\/$|:\w{32}:(?:may-)?ask\//,
  'thumbnails.conf': /:\w{32}:(?:may-)?scale\//,
  'upload.conf': /:\w{32}:(?:may-)?write\/|\/\.\//,
};

/** Whether a regex location takes a URI. */
type RegexTest = (location: Node, uri: string) => boolean | undefined;

const roughly: RegexTest = (location, uri) => matchOf(location).pattern?.test(uri);

const locationsOf = oncePerNode((block) =>
  own(block, 'location').map((node) => ({ node, ...matchOf(node) })),
);

function search(block: Node, uri: string, test: RegexTest): { found: Node; isFinal: boolean } {
  const locations = locationsOf(block);
  const exact = locations.find(({ kind, text }) => kind === 'exact' && text === uri);
  if (exact) return { found: exact.node, isFinal: true };

  const [longest] = locations
    .filter(({ kind, text }) => ['prefix', 'stop'].includes(kind) && uri.startsWith(text))
    .sort((a, b) => b.text.length - a.text.length);
  const inner = longest ? search(longest.node, uri, test) : { found: block, isFinal: false };
  if (inner.isFinal || longest?.kind === 'stop') return inner;

  const regex = block.children.find((node) =>
    node.name === 'location'
      ? matchOf(node).kind === 'regex' && test(node, uri)
      : TAKEN_BY[node.name]?.test(uri),
  );
  return regex ? { found: search(regex, uri, test).found, isFinal: true } : inner;
}

/** A location, the server where none matches, or the include of the snippet that takes the URI. */
export const route = (server: Node, uri: string, test = roughly): Node =>
  search(server, uri, test).found;

function candidates(block: Node): string[] {
  if (block.name !== 'location' || !block.parent) return ['/'];
  const { text, pattern } = matchOf(block);
  if (!pattern) return [text];
  const above = candidates(block.parent).map((uri) => uri.replace(/\/$/, ''));
  // In a regex location, the sample may have to take the place of the last name.
  const beside = matchOf(block.parent).pattern
    ? above.map((uri) => uri.replace(/\/[^/]*$/, ''))
    : [];
  return [
    ...above.map((uri) => `${uri}/`),
    ...samplesOf(pattern).flatMap((sample) =>
      ['', ...above, ...beside].map((start) => `${start}/${sample.replace(/^\//, '')}`),
    ),
  ];
}

/** Some URIs that reach a block and end in one of the given ways. */
const samples = (server: Node, block: Node, ends: string[]): string[] =>
  candidates(block)
    .flatMap((uri) => ends.map((end) => uri.replace(/\/$/, '') + end))
    .filter((uri) => route(server, uri) === block);

export const sampleFolders = (server: Node, block: Node): string[] =>
  samples(server, block, ['/', '/folder/']);

export const sampleFiles = (server: Node, block: Node): string[] =>
  samples(server, block, ['/picture.png']);
