// Looks through all that nginx serves, for links and for indexes. A link gives a folder another URL,
// and an index in that folder is then fetched under the rules of that URL.

import { statSync } from 'node:fs';
import { INDEX_NAME } from '../../core/search-index/format.ts';
import { diskPath, isWithin, withSlash } from '../../sidecar/disk.ts';
import { matchOf } from '../nginx/route.ts';
import { rulesForGet } from '../nginx/traits.ts';
import { below, type Node, own } from '../nginx/tree.ts';
import { isAboutEntry } from './borders.ts';
import type { Config } from './config.ts';
import { isHandler } from './directives.ts';
import { readFolder, realOf } from './disk.ts';
import { pathAt } from './mapping.ts';

/** A link to a folder. Both paths are real, but for the link's own name. */
export interface Link {
  path: string;
  target: string;
}

export interface Survey {
  links: Link[];
  indexes: string[];
}

const NO_FILES = ['/proc', '/sys', '/dev'];

function neverReadsDisk(block: Node): boolean {
  const alwaysReturns = own(block, 'return').length > 0 && !below(block, 'break', 'rewrite').length;
  return alwaysReturns || rulesForGet(block).children.some(isHandler);
}

/** The server itself and its locations, as far as they may send a file. */
export const blocksOf = (server: Node): Node[] =>
  [server, ...below(server, 'location')].filter((block) => !neverReadsDisk(block));

/** What every URI of a block starts with. */
export function startOf(block: Node): string {
  if (block.name !== 'location') return '/';
  const { kind, text } = matchOf(block);
  return kind === 'regex' || kind === 'named' ? startOf(block.parent as Node) : text;
}

function servedFolders(config: Config): string[] {
  const hasFallback = (server: Node): boolean =>
    own(server, 'location').some(
      (each) => startOf(each) === '/' && /prefix|stop/.test(matchOf(each).kind),
    );
  return config.servers
    .flatMap(blocksOf)
    .filter((block) =>
      block.name === 'server' ? !hasFallback(block) : matchOf(block).kind !== 'exact',
    )
    .flatMap((block) => {
      const path = pathAt(config, block, startOf(block));
      return (path && realOf(path)) ?? [];
    });
}

function isFolder(path: string): boolean {
  try {
    return statSync(diskPath(path)).isDirectory();
  } catch {
    return false;
  }
}

export function survey(config: Config, onFolder?: () => void): Survey {
  const found: Survey = { links: [], indexes: [] };
  const tops = new Set(servedFolders(config).sort());
  const done: string[] = [];

  function entriesOf(folder: string): ReturnType<typeof readFolder> {
    try {
      return NO_FILES.includes(folder) || done.includes(folder) ? [] : readFolder(folder);
    } catch (error) {
      if (isAboutEntry(error)) return [];
      throw error;
    }
  }

  function scan(folder: string): void {
    onFolder?.();
    for (const entry of entriesOf(folder)) {
      if (entry.isFile() && entry.name !== INDEX_NAME) continue;
      const path = withSlash(folder) + entry.name;
      if (entry.isFile()) found.indexes.push(path);
      else if (entry.isDirectory()) scan(path);
      else if (entry.isSymbolicLink() && isFolder(path)) {
        const target = realOf(path) ?? path;
        found.links.push({ path, target });
        tops.add(target);
      }
    }
  }

  for (const top of tops) {
    if (done.some((folder) => isWithin(top, folder))) continue;
    scan(top);
    done.push(top);
  }
  return found;
}
