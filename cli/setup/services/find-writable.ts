// What `--manage PATH` means: a listed folder, named by its URL path or by its path on disk.
import { statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { shellQuote } from '../../../core/shell-quote.ts';
import { withSlash } from '../../../sidecar/disk.ts';
import { CommandError } from '../../errors.ts';
import { route } from '../../nginx/route.ts';
import { nameOf, scopesWithPage, sitesOf } from '../../nginx/site.ts';
import type { Config } from '../../zones/config.ts';
import { realOf } from '../../zones/disk.ts';
import { listingAt, type View } from '../../zones/listing-at.ts';
import { folderAt } from '../../zones/starts.ts';
import { waysTo } from '../../zones/ways-to.ts';
import { urlOf } from '../../zones/zone.ts';

export interface Writable {
  /** A real path. */
  folder: string;
  /** All have the same URL path. */
  views: View[];
}

const isFolder = (path: string | undefined): path is string =>
  Boolean(path && statSync(path).isDirectory());

export function findWritable(config: Config, given: string): Writable {
  const blocks = new Set(
    sitesOf(config.root)
      .flatMap(scopesWithPage)
      .map(({ block }) => block),
  );
  const isListed = (view: View): boolean => !('why' in listingAt(config, view));
  const exists = (view: View): boolean => isFolder(folderAt(config, view));

  const atUrl = config.servers
    .map((server) => ({ server, uri: withSlash(resolve('/', given)) }))
    .filter(isListed);
  const onDisk = realOf(resolve(given));
  const atPath = (isFolder(onDisk) ? waysTo(config, [], join(onDisk, 'x')).ways : [])
    .map(({ server, uri }) => ({ server, uri: uri.slice(0, -1) }))
    .filter(isListed);
  const isUrl = given.startsWith('/') && atUrl.some(exists);
  const views = (isUrl ? atUrl : atPath).filter(exists);

  const [first] = views;
  if (!first) {
    const [missing] = isFolder(onDisk) ? [] : atUrl.map((view) => listingAt(config, view));
    throw new CommandError(
      missing && 'path' in missing
        ? `${given} is the folder ${missing.path}, which does not exist. To make it, run: install -d -o ${config.worker?.user ?? 'USER'} ${shellQuote(missing.path)}`
        : `--manage needs a folder that Dirlight lists, but no server lists ${given}. Add a location with "autoindex on;" for it.`,
    );
  }
  const folder = folderAt(config, first) as string;
  const other = views.find((view) => folderAt(config, view) !== folder);
  if (other)
    throw new CommandError(
      `${given} is ${folder} in one server, and ${folderAt(config, other)} in another. Give --manage the folder's path on disk.`,
    );
  const elsewhere = views.find(({ uri }) => uri !== first.uri);
  if (elsewhere)
    throw new CommandError(
      `${folder} is listed at ${urlOf(first)} and at ${urlOf(elsewhere)}, but a writable folder has one URL path.`,
    );
  const without = views.find(({ server, uri }) => !blocks.has(route(server, uri)));
  if (without)
    throw new CommandError(
      `${nameOf(without.server)} lists ${given}, but does not get Dirlight's page.`,
    );
  return { folder, views };
}
