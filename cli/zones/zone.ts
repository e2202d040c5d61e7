// An index is safe if everyone who can fetch it, at any URL, could list all that it holds.

import { createHash } from 'node:crypto';
import { INDEX_NAME } from '../../core/search-index/format.ts';
import { type Node, own } from '../nginx/tree.ts';
import { differenceOf, rulesInAll, type ZoneRules } from './borders.ts';
import { type Config, cite } from './config.ts';
import { realOf } from './disk.ts';
import { listingAt, type View } from './listing-at.ts';
import { spellingOf } from './passage.ts';
import { proxiesTo } from './proxies.ts';
import type { Link } from './survey.ts';
import { withDefinitions } from './variables.ts';
import { type Way, waysTo } from './ways-to.ts';

export interface Zone {
  /** The real paths of its top folder and of its index. */
  folder: string;
  file: string;
  /** The URLs of the top folder at which the index is served, or is meant to be. */
  views: View[];
  /** Those at which nginx does not send this file. */
  unserved: View[];
  rules: ZoneRules;
  /** The rules that the operator must vouch for. */
  doubts: Node[];
  /** Why no index may lie in this file. */
  objection?: string;
}

export function urlOf({ server, uri }: View): string {
  const name = own(server, 'server_name')[0]?.args[0];
  return `${name && name !== '_' ? name : ''}${uri}`;
}

/** An index notes which rules were vouched for, without giving them away. */
export const digestOf = (rule: Node): string =>
  createHash('sha256')
    .update(withDefinitions(rule).map(spellingOf).join())
    .digest('base64url')
    .slice(0, 8);

const folderViewOf = ({ server, uri }: Way): View => ({ server, uri: uri.replace(/[^/]*$/, '') });

function objectionTo(config: Config, way: Way, folder: string): string | undefined {
  const sent = `nginx would send the index at ${urlOf(way)} (${way.passage.block.file}:${way.passage.block.line})`;
  const listing = listingAt(config, folderViewOf(way));
  if ('why' in listing) return `${sent}, but does not list its folder there: ${listing.why}`;
  if (!way.uri.endsWith(`/${INDEX_NAME}`) || realOf(listing.path) !== folder)
    return `${sent}, which is no URL of this folder`;
  // Whatever else may answer for the file, everyone can list a folder without guards.
  if (!listing.key || listing.key === way.passage.key) return undefined;
  return `${sent}, under other access rules than the listing: ${differenceOf(way.passage, listing)}`;
}

/** `meant` is a URL of the folder that is to get this index, whether or not nginx sends it there yet. */
export function zoneFor(
  config: Config,
  links: Link[],
  { folder, file }: Pick<Zone, 'folder' | 'file'>,
  meant?: View,
): Zone {
  const { ways, doubts } = waysTo(config, links, file);
  // A location that we cannot read may take the request before the one that refuses it.
  const isOpen = ({ passage }: Way): boolean =>
    !passage.refusal || passage.doubts.some(({ name }) => name === 'location');
  const open = ways.filter(isOpen);
  const isListed = (view: View): boolean => {
    const listing = listingAt(config, view);
    return !('why' in listing) && realOf(listing.path) === folder;
  };
  const isSame = (a: View) => (b: View) => a.server === b.server && a.uri === b.uri;
  const served = open.map(folderViewOf);
  const wanted = [...(meant ? [meant] : []), ...ways.map(folderViewOf)].filter(isListed);
  const views = wanted.filter((view, at) => wanted.findIndex(isSame(view)) === at);
  const doubtsAt = (view: View): Node[] => {
    const listing = listingAt(config, view);
    return [...('why' in listing ? [] : listing.doubts), ...proxiesTo(view.server)];
  };
  return {
    folder,
    file,
    views,
    unserved: views.filter((view) => !served.some(isSame(view))),
    rules: rulesInAll(config, views),
    doubts: [...new Set([...views.flatMap(doubtsAt), ...doubts])],
    objection: open.map((way) => objectionTo(config, way, folder)).find(Boolean),
  };
}

export const explainDoubt = (rule: Node): string =>
  `${cite(rule)} may depend on the path in a way that Dirlight cannot read`;
