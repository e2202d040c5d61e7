// Gives a writable folder a `location ^~` with managed.conf, so that no upload runs as a page or a script.
import { isAboutDotNames } from '../../doctor/checks/managed-folders.ts';
import { nginxPath, nginxWord } from '../../nginx/quote.ts';
import { matchOf, route } from '../../nginx/route.ts';
import { type Node, outwards, own } from '../../nginx/tree.ts';
import { type Config, cite } from '../../zones/config.ts';
import type { View } from '../../zones/listing-at.ts';
import { pathAt } from '../../zones/mapping.ts';
import {
  blockLines,
  type Edit,
  insertInto,
  linesOf,
  type Read,
  remove,
  sourceOf,
} from '../edits.ts';
import { allBelow, isAccessRule } from '../objections.ts';
import { byHand } from './handler-locations.ts';
import { deedIn, digestOf, markIn, markLine, operatorsLines } from './marks.ts';
import { isIndexLocation } from './own-lines.ts';

const isRegex = (location: Node): boolean => matchOf(location).kind === 'regex';

/** How the operator says that a regex location is not meant for a writable folder. */
export const toSpare = (uri: string): string =>
  `If it is not meant for ${uri}, start its pattern with "^(?!${uri}).*"`;

function mayMatchBelow(location: Node, uri: string): boolean {
  const { text } = matchOf(location);
  if (/^\^(?:\(\?![^)]*\))+/.exec(text)?.[0].includes(`(?!${uri})`)) return false;
  const start = text.includes('|') ? '' : (/^\^([\w/-]*)(?![?*{])/.exec(text)?.[1] ?? '');
  const [a, b] = [start.toLowerCase(), uri.toLowerCase()];
  return a.startsWith(b) || b.startsWith(a);
}

const guardsAmong = (regexes: Node[], uri: string): Node[] =>
  regexes
    .filter((location) => mayMatchBelow(location, uri))
    .filter((location) => allBelow(location).some(isAccessRule));

/** `^~` keeps requests from the regex locations beside it, so it must repeat those that guard files. */
function guardsToRepeat(regexes: Node[], uri: string): Node[] {
  const guards = guardsAmong(regexes, uri);
  const other = guards.find((location) => !isAboutDotNames(location));
  if (other)
    throw byHand(
      uri,
      `${cite(other)} guards some of its files, which a writer could rename or share. ${toSpare(uri)}`,
    );
  return guards;
}

/** The regex locations of the server that can take a request from this block. */
const regexesOver = (server: Node, block: Node): Node[] =>
  block !== server && matchOf(block).kind === 'stop' ? [] : own(server, 'location').filter(isRegex);

/** The regex locations that can take a request from `source`, which may be the server. */
const regexesFor = (server: Node, source: Node): Node[] => [
  ...(source === server ? [] : own(source, 'location').filter(isRegex)),
  ...regexesOver(server, source),
];

/** The guards that would act in `block` without setup's `^~`, and that it does not repeat. `source` is what it was made from. */
export const bypassedGuards = ({ server, uri }: View, block: Node, source: Node): Node[] =>
  guardsAmong(regexesFor(server, source), uri).filter(
    (guard) => !own(block, 'location').some((copy) => digestOf([copy]) === digestOf([guard])),
  );

/** Where the word `location` ends. */
const afterName = (read: Read, block: Node): number =>
  block.start + (/^\S+/.exec(sourceOf(read, block))?.[0].length ?? 0);

/** A location for a part of `source`. It inherits nothing from that, so it has a copy of each line. */
export function addedLocation(
  read: Read,
  config: Config,
  { server, uri }: View,
  { source, include }: { source: Node; include: string },
): string[] {
  const children = source === server ? [] : source.children;
  const nested = children.filter((each) => each.name === 'location' && !isIndexLocation(each));
  const hidden = nested.find((each) => !isRegex(each) && matchOf(each).text.startsWith(uri));
  if (hidden) throw byHand(uri, `it holds ${cite(hidden)}`);
  const path = pathAt(config, source, uri) as string;
  const copies = [
    ...children
      .filter(({ name }) => name !== 'location')
      .map((each) => (each.name === 'alias' ? { ...each, args: [path] } : each)),
    ...guardsToRepeat(regexesFor(server, source), uri),
  ];
  return blockLines(read, server, `location ^~ ${nginxWord(uri)}`, [
    ...copies.flatMap((each) =>
      each.name === 'alias' ? `alias ${nginxPath(path)};` : linesOf(read, each),
    ),
    include,
    markLine('added', operatorsLines({ ...source, children: copies })),
  ]);
}

/** `include` is the line for managed.conf. */
export function writableLocation(read: Read, config: Config, view: View, include: string): Edit[] {
  const { server, uri } = view;
  const block = route(server, uri);
  const { kind, text } = block === server ? { kind: 'prefix', text: '' } : matchOf(block);
  if (kind !== 'prefix' && kind !== 'stop')
    throw byHand(uri, `${cite(block)} lists it, which is not a prefix location`);
  if (outwards(block.parent).some(({ name }) => name === 'location'))
    throw byHand(uri, `${cite(block)} is nested in another location`);
  if (text !== uri) {
    const lines = addedLocation(read, config, view, { source: block, include });
    return [insertInto(read, server, 'end', ...lines)];
  }
  if (own(block, 'managed.conf').length) return [];

  const copies = guardsToRepeat(regexesOver(server, block), uri);
  const mark = markLine(kind === 'stop' ? 'included' : 'converted', [
    ...operatorsLines(block),
    ...copies,
  ]);
  const [file, at] = [block.file, afterName(read, block)];
  return [
    ...(kind === 'stop' ? [] : [{ file, start: at, end: at, text: ' ^~' }]),
    insertInto(read, block, 'end', ...copies.flatMap((each) => linesOf(read, each)), include, mark),
  ];
}

/** A location that the operator has edited keeps its form, since its rules may depend on that. */
export function undoWritableLocation(read: Read, block: Node): Edit[] {
  const deed = deedIn(block);
  if (deed === 'added') return [remove(read, block)];
  const lines = [...own(block, 'managed.conf'), markIn(block) as Node].map((line) =>
    remove(read, line),
  );
  const start = afterName(read, block);
  if (deed !== 'converted' || !read(block.file).startsWith(' ^~', start)) return lines;
  const beside = own(block.parent, 'location').map((each) => digestOf([each]));
  const copies = own(block, 'location').filter((each) => beside.includes(digestOf([each])));
  return [
    { file: block.file, start, end: start + ' ^~'.length, text: '' },
    ...lines,
    ...copies.map((location) => remove(read, location)),
  ];
}
