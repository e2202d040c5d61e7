// Keeps the sidecar's queries about subfolders inside the zone of the folder that nginx has checked.

import { lstatSync } from 'node:fs';
import { diskPath } from '../../sidecar/disk.ts';
import type { Settings } from '../../sidecar/options.ts';
import { Refusal } from '../../sidecar/refusal.ts';
import { CommandError } from '../errors.ts';
import { type ConfigFiles, configFiles } from '../nginx/files.ts';
import { ConfigError } from '../nginx/parse.ts';
import { type Node, own, readTree } from '../nginx/tree.ts';
import { borderAt, rulesInAll } from './borders.ts';
import { type Config, configOf, surroundingsOf } from './config.ts';
import { realOf } from './disk.ts';
import { hasAutoindex, listingAt, type View } from './listing-at.ts';
import { mappingOf } from './mapping.ts';
import { passageAt } from './passage.ts';
import { proxiesTo } from './proxies.ts';
import { OURSELVES } from './reader.ts';
import { resolvedStart } from './ways-to.ts';

/** A sidecar that has the config says so in the answer to its health check. */
export const ZONES_HEADER = 'x-dirlight-zones';

const uriOf = (names: string[]): string => ['', ...names, ''].join('/');

/** Whether each rule that we cannot read is also one of a trusted folder above. */
function isReadable(config: Config, server: Node, names: string[], trusted: string[]): boolean {
  const doubtsAt = (depth: number, isWanted: (path: string) => boolean): Node[] => {
    const listing = listingAt(config, { server, uri: uriOf(names.slice(0, depth)) });
    return 'why' in listing || !isWanted(listing.path)
      ? []
      : [...listing.doubts, ...proxiesTo(server)];
  };
  const vouched = Array.from({ length: names.length + 1 }, (_, depth) =>
    doubtsAt(depth, (path) => trusted.includes(realOf(path) ?? '')),
  ).flat();
  return doubtsAt(names.length, () => true).every((rule) => vouched.includes(rule));
}

/** The sidecar does not learn which server asks, so it must know the rules of each that could. */
function mayAskUnseen(config: Config, view: View, real: string): boolean {
  const [listing, { block }] = [listingAt(config, view), passageAt(view.server, view.uri)];
  if (!('why' in listing) || listing.isClosed || !hasAutoindex(block)) return false;
  const { to, variable } = mappingOf(config, block);
  return variable
    ? `${real}/`.startsWith(to && resolvedStart(to))
    : own(block, 'sidecar.conf').length > 0;
}

function readAgain(files: ConfigFiles): Node {
  try {
    return readTree(files);
  } catch (error) {
    if (!(error instanceof ConfigError || error instanceof CommandError)) throw error;
    throw new Refusal(
      403,
      'The sidecar cannot read its --config; "dirlight doctor --config" says why',
    );
  }
}

/** The config is read for each query, so that a new password counts without a restart. */
export function zonesOf(source: string, prefix: string[], trusted: string[]): Settings['zoneOf'] {
  const files = configFiles(source);
  const surroundings = surroundingsOf(readTree(files));
  return (start) => {
    const config = configOf(readAgain(files), surroundings);
    const names = [...prefix, ...start.segments];
    const views = config.servers
      .map((server): View => ({ server, uri: uriOf(names) }))
      .filter((view) => {
        const listing = listingAt(config, view);
        return !('why' in listing) && realOf(listing.path) === start.real;
      });
    if (
      config.servers.some((server) =>
        mayAskUnseen(config, { server, uri: uriOf(names) }, start.real),
      )
    )
      throw new Refusal(
        403,
        'The sidecar cannot tell from its --config which folder each server lists at this URL',
      );
    if (!views.length)
      throw new Refusal(403, "The sidecar's --config does not list this folder at this URL");
    if (!views.every(({ server }) => isReadable(config, server, names, trusted)))
      throw new Refusal(
        403,
        "A rule of nginx may differ for the subfolders; the sidecar's --trust allows this query",
      );
    const rules = rulesInAll(config, views);
    return ({ segments }) => {
      const below = segments.slice(start.segments.length).join('/');
      const path = `${start.real}/${below}`;
      const isLink = lstatSync(diskPath(path), { throwIfNoEntry: false })?.isSymbolicLink() ?? true;
      return !borderAt(rules, { path, below: `${below}/`, isLink }, OURSELVES);
    };
  };
}
