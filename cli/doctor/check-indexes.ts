// A search index is a snapshot, and a later rule does not change it.

import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { INDEX_NAME } from '../../core/search-index/format.ts';
import { shellQuote } from '../../core/shell-quote.ts';
import { diskPath, withSlash } from '../../sidecar/disk.ts';
import { CommandError } from '../errors.ts';
import type { Node } from '../nginx/tree.ts';
import { audit } from '../zones/audit.ts';
import { type Config, configOf } from '../zones/config.ts';
import { realOf } from '../zones/disk.ts';
import { readerOf } from '../zones/reader.ts';
import { aliasedIndexes, folderAt, viewsInside } from '../zones/starts.ts';
import { blocksOf, startOf, survey } from '../zones/survey.ts';
import { resolvedStart } from '../zones/ways-to.ts';
import { type Zone, zoneFor } from '../zones/zone.ts';
import { type Finding, fault } from './finding.ts';

type Stored = Pick<Zone, 'folder' | 'file'>;

const inFolder = (folder: string): Stored => ({ folder, file: join(folder, INDEX_NAME) });

const withAncestors = (path: string): string[] =>
  path === '/' ? [path] : [path, ...withAncestors(dirname(path))];

/** The indexes above the top of a location, at it, or one level down. Looking further takes long on a large site. */
function indexesAtTops(config: Config): Stored[] {
  const folders = config.servers.flatMap((server) =>
    [...new Set(blocksOf(server).map(startOf))].flatMap((start) => {
      const top = { server, uri: withSlash(start) };
      const folder = folderAt(config, top);
      if (!folder) return [];
      const inner = viewsInside(top, folder).map(({ uri }) =>
        join(folder, uri.slice(top.uri.length)),
      );
      return [...withAncestors(folder), ...inner];
    }),
  );
  return [...aliasedIndexes(config), ...folders.map(inFolder)]
    .filter(({ file }) => existsSync(diskPath(file)))
    .map((stored) =>
      basename(stored.file) === INDEX_NAME
        ? { folder: realOf(stored.folder) ?? stored.folder, file: resolvedStart(stored.file) }
        : stored,
    );
}

async function* checkIndexes(config: Config, atTops: Stored[]): AsyncIterable<Finding> {
  const { links, indexes } = survey(config);
  const all = new Map(
    [...atTops, ...indexes.map(dirname).map(inFolder)].map((each) => [each.file, each]),
  );
  const rebuild = `Run "dirlight index --config ${shellQuote(config.root.file)}" with your usual options`;
  for (const stored of all.values()) {
    const { excess, flaw } = await audit(zoneFor(config, links, stored), readerOf(config.worker));
    const subject = `The search index ${stored.file}`;
    if (excess)
      yield fault(
        `${subject} gives away more than this config allows: ${excess}.`,
        `${rebuild}, or remove that file.`,
      );
    if (flaw)
      yield fault(`${subject} cannot be checked: ${flaw}.`, `${rebuild}, or remove that file.`);
  }
}

export async function checkSearchIndexes(root: Node): Promise<Finding[]> {
  const config = configOf(root);
  const atTops = indexesAtTops(config);
  const findings: Finding[] = [];
  try {
    if (atTops.length)
      for await (const finding of checkIndexes(config, atTops)) findings.push(finding);
  } catch (error) {
    if (!(error instanceof CommandError)) throw error;
    findings.push(
      fault(
        `The search indexes cannot be checked. ${error.message}`,
        'Remove the indexes in those folders.',
      ),
    );
  }
  return findings;
}
