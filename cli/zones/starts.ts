// Where the zones of a config may begin, and where their indexes lie.
import { INDEX_NAME } from '../../core/search-index/format.ts';
import { matchOf, sampleFolders } from '../nginx/route.ts';
import { type Node, own } from '../nginx/tree.ts';
import { isAboutEntry } from './borders.ts';
import type { Config } from './config.ts';
import { isUnlisted, readFolder, withSlash } from './disk.ts';
import { hasAutoindex, type View } from './listing-at.ts';
import { pathAt } from './mapping.ts';
import { passageAt } from './passage.ts';
import { blocksOf, startOf } from './survey.ts';
import { resolvedStart } from './ways-to.ts';

function urisOf(server: Node, block: Node): string[] {
  const { kind, text } = block === server ? { kind: 'prefix', text: '/' } : matchOf(block);
  if (kind === 'named' || (kind === 'exact' && !text.endsWith('/'))) return [];
  const uris = kind === 'regex' ? [startOf(block), ...sampleFolders(server, block)] : [text];
  return uris.map(withSlash);
}

/** The top folder of each location that lists, the upper ones first. Some may not exist. */
export const locationTops = ({ servers }: Config): View[] =>
  servers
    .flatMap((server) =>
      [
        ...new Set(
          blocksOf(server)
            .filter(hasAutoindex)
            .flatMap((block) => urisOf(server, block)),
        ),
      ]
        .map((uri) => ({ server, uri }))
        .filter(({ uri }) => hasAutoindex(passageAt(server, uri).block)),
    )
    .sort((a, b) => a.uri.length - b.uri.length);

/** A web root often has a home page, and listed folders beside it. */
export function viewsInside({ server, uri }: View, folder: string): View[] {
  try {
    return readFolder(folder)
      .filter((entry) => !entry.isFile() && !isUnlisted(entry.name))
      .map(({ name }) => ({ server, uri: `${uri}${name}/` }));
  } catch (error) {
    if (isAboutEntry(error)) return [];
    throw error;
  }
}

/** The file that an exact location with an `alias` sends as a folder's index. */
export function aliasedIndexOf(config: Config, { server, uri }: View): string | undefined {
  const { block } = passageAt(server, uri + INDEX_NAME);
  const isAliased = own(block, 'alias').length > 0 && matchOf(block).kind === 'exact';
  const path = isAliased && pathAt(config, block, uri + INDEX_NAME);
  return path ? resolvedStart(path) : undefined;
}
