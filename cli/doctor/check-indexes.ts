// A search index is a snapshot, and a later rule does not change it.
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { INDEX_NAME } from '../../core/search-index/format.ts';
import { shellQuote } from '../../core/shell-quote.ts';
import { diskPath } from '../../sidecar/disk.ts';
import { CommandError } from '../errors.ts';
import type { Node } from '../nginx/tree.ts';
import { audit } from '../zones/audit.ts';
import { type Config, configOf } from '../zones/config.ts';
import { realOf, withSlash } from '../zones/disk.ts';
import type { View } from '../zones/listing-at.ts';
import { pathAt } from '../zones/mapping.ts';
import { passageAt } from '../zones/passage.ts';
import { readerOf } from '../zones/reader.ts';
import { aliasedIndexOf, viewsInside } from '../zones/starts.ts';
import { blocksOf, startOf, survey } from '../zones/survey.ts';
import { type Zone, zoneFor } from '../zones/zone.ts';
import { type Finding, fault } from './finding.ts';

type Stored = Pick<Zone, 'folder' | 'file'>;

function folderAt(config: Config, { server, uri }: View): string | undefined {
  const path = pathAt(config, passageAt(server, uri).block, uri);
  return path && realOf(path);
}

/** The indexes at the top of a location, or one level down. Looking further takes long on a large site. */
function indexesAtTops(config: Config): Stored[] {
  const tops = config.servers.flatMap((server) =>
    [...new Set(blocksOf(server).map(startOf))].map((start) => ({
      server,
      uri: withSlash(start.endsWith(`/${INDEX_NAME}`) ? dirname(start) : start),
    })),
  );
  return tops
    .flatMap((top) => {
      const folder = folderAt(config, top);
      const inner = folder ? viewsInside(top, folder) : [];
      const aliased = aliasedIndexOf(config, top);
      return [
        ...(aliased ? [{ folder: folder ?? '', file: aliased }] : []),
        ...[folder, ...inner.map(({ uri }) => join(folder ?? '', uri.slice(top.uri.length)))]
          .filter((path) => path && existsSync(diskPath(join(path, INDEX_NAME))))
          .map((path) => inFolder(realOf(path as string) as string)),
      ];
    })
    .filter(({ file }) => existsSync(diskPath(file)));
}

const inFolder = (folder: string): Stored => ({ folder, file: join(folder, INDEX_NAME) });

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
