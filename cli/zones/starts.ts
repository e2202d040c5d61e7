// Where the zones of a config may begin, and where their indexes lie.

import { INDEX_NAME } from '../../core/search-index/format.ts';
import { withSlash } from '../../sidecar/disk.ts';
import { matchOf, sampleFolders } from '../nginx/route.ts';
import { type Node, own } from '../nginx/tree.ts';
import { borderAt, isAboutEntry, rulesInAll } from './borders.ts';
import type { Config } from './config.ts';
import { isUnlisted, readFolder, realOf } from './disk.ts';
import { hasAutoindex, type View } from './listing-at.ts';
import { pathAt } from './mapping.ts';
import { passageAt } from './passage.ts';
import type { Reader } from './reader.ts';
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

/** The files that exact locations send as indexes, whether or not their folders are still listed. */
export const aliasedIndexes = (config: Config): { folder: string; file: string }[] =>
  config.servers.flatMap((server) =>
    blocksOf(server)
      .map(startOf)
      .filter((uri) => uri.endsWith(`/${INDEX_NAME}`))
      .flatMap((start) => {
        const uri = start.slice(0, -INDEX_NAME.length);
        const file = aliasedIndexOf(config, { server, uri });
        return file ? { file, folder: folderAt(config, { server, uri }) ?? uri } : [];
      }),
  );

export function folderAt(config: Config, { server, uri }: View): string | undefined {
  const path = pathAt(config, passageAt(server, uri).block, uri);
  return path && realOf(path);
}

/** The top of the zone that a folder lies in. */
export function topOf(config: Config, view: View, reader: Reader): View {
  const [, uri, name = ''] = /^(.*\/)([^/]+)\/$/s.exec(view.uri) ?? [];
  const parent = uri && { ...view, uri };
  const path = parent && folderAt(config, parent);
  if (!parent || !path || isUnlisted(name)) return view;
  const rules = rulesInAll(config, [parent]);
  const isBorder = (below: string): unknown =>
    reader.during(() =>
      borderAt(rules, { path: `${path}/${below}`, below, isLink: false }, reader),
    );
  return ['', `${name}/`].some(isBorder) ? view : topOf(config, parent, reader);
}
