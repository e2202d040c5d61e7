// What stood where `setup` has put listing.conf, so that `--undo` can restore its very spelling.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Node, outwards, own, textOf } from '../nginx/tree.ts';
import { isOwnPackage } from './home.ts';

/** By `keyOf` the location: the text that was replaced, nothing, or NEW_LOCATION. */
export type Originals = Record<string, string>;

export const NEW_LOCATION = 'no location';

export const originalsPath = (home: string): string =>
  join(isOwnPackage(home) ? '/var/lib/dirlight' : home, '.dirlight-setup.json');

/** Names a block in a way that outlasts edits around it. */
export const keyOf = (block: Node): string =>
  outwards(block)
    .filter(({ name }) => name === 'server' || name === 'location')
    .flatMap((each) => (each.name === 'server' ? own(each, 'listen', 'server_name') : [each]))
    .map(textOf)
    .join('; ');

/** Without the file, `--undo` writes the usual `autoindex on;`. */
export function readOriginals(home: string): Originals {
  try {
    return { ...JSON.parse(readFileSync(originalsPath(home), 'utf8')).originals };
  } catch {
    return {};
  }
}

export const originalsContent = (originals: Originals): Buffer =>
  Buffer.from(`${JSON.stringify({ version: 1, originals }, null, 2)}\n`);
