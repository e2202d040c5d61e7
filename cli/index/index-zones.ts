// Finds the zones of a config, and builds an index for each.

import { existsSync, rmSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { segmentsOf } from '../../core/links.ts';
import { INDEX_NAME } from '../../core/search-index/format.ts';
import { shellQuote } from '../../core/shell-quote.ts';
import { diskPath, isWithin } from '../../sidecar/disk.ts';
import { audit } from '../zones/audit.ts';
import { borderAt } from '../zones/borders.ts';
import { type Config, cite } from '../zones/config.ts';
import { realOf } from '../zones/disk.ts';
import { listingAt, type View } from '../zones/listing-at.ts';
import { passageAt } from '../zones/passage.ts';
import {
  aliasedIndexes,
  aliasedIndexOf,
  locationTops,
  topOf,
  viewsInside,
} from '../zones/starts.ts';
import { survey } from '../zones/survey.ts';
import { waysTo } from '../zones/ways-to.ts';
import { digestOf, explainDoubt, urlOf, type Zone, zoneFor } from '../zones/zone.ts';
import { type Built, build, type Job } from './build.ts';
import { say, startProgress } from './report.ts';
import { fileFor, servingLines } from './serving-lines.ts';

export interface Wishes extends Pick<Job, 'reader' | 'isExcluded' | 'isDryRun' | 'isQuiet'> {
  /** All three are real paths. */
  within?: string;
  out?: string;
  trusted: string[];
}

/** `a`, `a/b` and `a/b/c` for that last path. */
const stepsOf = (path: string): string[] =>
  segmentsOf(path).map((_, at, names) => names.slice(0, at + 1).join('/'));

function hindranceOf({ objection, doubts, folder }: Zone, { trusted }: Wishes): string[] {
  if (objection)
    return [
      `${objection}.`,
      'Give that URL the rules of the listing, or give this zone an index of its own outside the web root, with --out DIR.',
    ];
  if (!doubts.length || trusted.includes(folder)) return [];
  return [
    ...doubts.map((rule) => `${explainDoubt(rule)}.`),
    `If whoever can fetch this folder's index may list all that lies below it, add: --trust ${shellQuote(folder)}`,
  ];
}

export async function indexZones(config: Config, wishes: Wishes): Promise<Built['outcome'][]> {
  const { within, out, reader, isQuiet } = wishes;
  const progress = startProgress('folder', isQuiet);
  if (!isQuiet) say('Looking for links in what nginx serves');
  const { links, indexes } = survey(config, progress.tick);
  progress.end();

  const outcomes: Built['outcome'][] = [];
  const [handled, written] = [new Set<string>(), [] as Zone[]];
  const tops = locationTops(config);
  const waysWithin = within ? waysTo(config, links, join(within, INDEX_NAME)).ways : [];
  /** The zones that DIR lies in. */
  const around = waysWithin.map(({ server, uri }) =>
    topOf(config, { server, uri: uri.slice(0, -INDEX_NAME.length) }, reader),
  );
  const starts = [...around, ...tops];

  const verdictAt = ({ rules, folder }: Zone, below: string) =>
    reader.during(() =>
      borderAt(rules, { path: join(folder, below), below, isLink: false }, reader),
    );

  const isCovered = ({ server, uri }: View): boolean =>
    written.some((zone) =>
      zone.views.some(
        (top) =>
          top.server === server &&
          uri.startsWith(top.uri) &&
          stepsOf(uri.slice(top.uri.length)).every(
            (path) => !/(?:^|\/)\./.test(path) && !verdictAt(zone, `${path}/`),
          ),
      ),
    );

  /** An index that may no longer be built may no longer be served either. */
  async function withdraw(zone: Zone): Promise<void> {
    const { excess } = await audit(zone, reader);
    if (!excess) return;
    if (!wishes.isDryRun) rmSync(diskPath(zone.file));
    say(`  ${wishes.isDryRun ? 'Would remove' : 'Removed'} the earlier ${zone.file}: ${excess}.`);
  }

  async function handle(zone: Zone): Promise<void> {
    const { folder, file, views, doubts } = zone;
    handled.add(file);
    const urls = [...new Set(views.map(urlOf))].slice(0, 3).join(', ');
    const title = urls ? `${folder} (${urls})` : folder;
    const refusal = views.length ? verdictAt(zone, '') : undefined;
    const hindrance = refusal ? [`${refusal.why}.`] : hindranceOf(zone, wishes);
    if (hindrance.length || !views.length) {
      const isUsual = refusal?.stop === 'page' && isQuiet;
      if (hindrance.length && !isUsual)
        say(`No index for ${title}:`, ...hindrance.map((line) => `  ${line}`));
      outcomes.push('unlisted');
      return withdraw(zone);
    }
    if (!isQuiet) say(`Indexing ${title}`);
    const isExcluded = (below: string): boolean =>
      wishes.isExcluded(below) || views.some(({ uri }) => wishes.isExcluded(uri.slice(1) + below));
    const { outcome, borders } = build({
      ...wishes,
      ...zone,
      isExcluded,
      vouched: doubts.map(digestOf),
    });
    outcomes.push(outcome);
    for (const { server, uri } of views)
      for (const below of borders) starts.push({ server, uri: uri + below });
    if (outcome === 'unlisted') return withdraw(zone);
    written.push(zone);
    const outside = dirname(file) === folder ? undefined : file;
    if (outcome === 'written')
      for (const view of zone.unserved) say(...servingLines(view, outside));
  }

  function fileOf(view: View, folder: string): string {
    const aliased = aliasedIndexOf(config, view);
    if (aliased && (!out || isWithin(aliased, out))) return aliased;
    return out ? fileFor(out, view) : join(folder, INDEX_NAME);
  }

  const said = new Set<string>();
  for (const view of starts) {
    const listing = listingAt(config, view);
    if ('why' in listing) {
      const isNews = tops.includes(view) && !listing.isClosed && !within && !said.has(listing.why);
      if (isNews)
        say(`No index for ${cite(passageAt(view.server, view.uri).block)}: ${listing.why}.`);
      said.add(listing.why);
      continue;
    }
    const folder = realOf(listing.path);
    if (!folder || !statSync(diskPath(folder)).isDirectory()) continue;
    // Only a rewrite or an application leads into an internal location.
    const isInternal = listing.guards.some(({ name }) => name === 'internal');
    const isUnwanted =
      (within && !isWithin(folder, within) && !around.includes(view)) ||
      stepsOf(view.uri).some(wishes.isExcluded);
    const file = fileOf(view, folder);
    if (isInternal || isUnwanted || handled.has(file) || isCovered(view)) continue;
    const zone = zoneFor(config, links, { folder, file }, view);
    await handle(zone);
    const isTop = tops.includes(view) || folder === within;
    if (isTop && verdictAt(zone, '')?.stop === 'page') starts.push(...viewsInside(view, folder));
  }

  // An index of an earlier run, where no zone begins any more, must not stay as it is.
  const earlier = [
    ...indexes.map((file) => ({ folder: dirname(file), file })),
    ...aliasedIndexes(config),
  ];
  for (const stored of earlier)
    if (
      !handled.has(stored.file) &&
      isWithin(stored.folder, within ?? '/') &&
      existsSync(diskPath(stored.file))
    )
      await handle(zoneFor(config, links, stored));
  return outcomes;
}
