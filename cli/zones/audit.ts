// Whether an index that exists holds more than the config allows now.
import { lstatSync, opendirSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { IndexError } from '../../core/search-index/format.ts';
import type { SearchIndex } from '../../core/search-index/search-index.ts';
import { diskPath } from '../../sidecar/disk.ts';
import { codeOf } from '../../sidecar/refusal.ts';
import { openStoredIndex } from '../../sidecar/search-index/stored-index.ts';
import { borderAt, isAboutEntry, unreadableBy, type Verdict } from './borders.ts';
import type { Reader } from './reader.ts';
import { digestOf, explainDoubt, type Zone } from './zone.ts';

export interface Audit {
  /** Why the index gives names away. */
  excess?: string;
  /** Why it could not be checked. */
  flaw?: string;
}

/** A folder that has gone since is hidden by no rule of the disk. */
function verdictOn(zone: Zone, below: string, reader: Reader): Verdict | undefined {
  const path = `${zone.folder}/${below}`.replace(/\/$/, '');
  try {
    const isLink = lstatSync(diskPath(path)).isSymbolicLink();
    opendirSync(diskPath(path)).closeSync();
    return borderAt(zone.rules, { path, below, isLink }, reader);
  } catch (error) {
    if (!isAboutEntry(error)) throw error;
    const found = zone.rules(below);
    if ('stop' in found) return found;
    return codeOf(error) === 'EACCES' ? unreadableBy(reader) : undefined;
  }
}

async function excessIn(
  index: SearchIndex,
  zone: Zone,
  reader: Reader,
): Promise<string | undefined> {
  const doubt = zone.doubts.find((rule) => !index.head.vouched.includes(digestOf(rule)));
  if (doubt) return `${explainDoubt(doubt)}, and nobody has vouched for it`;
  for await (const items of index.candidates('', [])) {
    const folders = [...new Set(items.map(({ folder }) => folder))];
    const verdicts = reader.during(() => folders.map((below) => verdictOn(zone, below, reader)));
    const at = verdicts.findIndex(Boolean);
    if (at >= 0)
      return `it holds the names in ${zone.folder}/${folders[at]} (${verdicts[at]?.why})`;
  }
  return undefined;
}

export async function audit(zone: Zone, reader: Reader): Promise<Audit> {
  const isSent = zone.objection || zone.views.length > zone.unserved.length;
  if (!isSent) return {};
  try {
    const file = await open(diskPath(zone.file));
    try {
      const index = await openStoredIndex(file);
      return { excess: zone.objection ?? (await excessIn(index, zone, reader)) };
    } finally {
      await file.close();
    }
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return {};
    if (error instanceof IndexError) return { flaw: error.message };
    if (codeOf(error)) return { flaw: `it cannot be read (${codeOf(error)})` };
    throw error;
  }
}
