// Puts a whole upload into the tree.
import { lstatSync } from 'node:fs';
import { nextName } from '../../core/manage.ts';
import { flush } from '../disk/copy.ts';
import { type DiskPath, moveNew, type Reach } from '../disk/tree.ts';
import { pathOf, requireAllowed } from '../names.ts';
import { Problem } from '../problem.ts';
import type { Store } from '../store/store.ts';
import type { UploadRecord } from '../store/uploads.ts';

/** Room in a name for the number of a copy. */
export const COPY_MARK = ' (999999)';

/** Refuses at the start what would be refused at the end, as things stand. */
export function requireFree(
  { tree, settings }: Store,
  { names, replace, depth = 0 }: UploadRecord,
): void {
  tree.look((reach) => reach(names.slice(0, depth + 1)));
  try {
    tree.look((reach) => {
      const taken = reach(names).taken();
      if (taken && (!replace || taken.require(replace.seen).isDirectory()))
        throw new Problem('exists');
    });
  } catch (error) {
    if (!(error instanceof Problem) || error.reason !== 'folderGone') throw error;
    for (const name of names.slice(0, -1)) requireAllowed(name, settings);
  }
}

/** A guest must not learn which names are taken, so a file gets the next free one. */
function freeNamesIn(
  { links }: Store,
  { linkId, names: [name = ''] }: UploadRecord,
  reach: Reach,
): string[] {
  const link = links.get(linkId);
  if (!link || !links.isPresent(link)) throw new Problem('folderGone');
  let free = name;
  while (reach([...link.names, free]).taken()) free = nextName(free);
  return [...link.names, free];
}

async function place(
  store: Store,
  record: UploadRecord,
  content: DiskPath,
  user: string,
): Promise<Arrival> {
  const { tree, trash, settings } = store;
  const names = await tree.change((reach) => {
    const wanted = record.linkId ? freeNamesIn(store, record, reach) : record.names;
    // A folder that was renamed meanwhile must not come back under its old name.
    reach(wanted.slice(0, (record.depth ?? 0) + 1));
    const spot = reach(wanted, (name) => requireAllowed(name, settings));
    if (spot.taken()) return undefined;
    moveNew(content, spot.path);
    return wanted;
  });
  if (names) return { action: 'upload', path: pathOf(names) };
  if (!record.replace) throw new Problem('exists');
  const id = await trash.take(record.names, record.replace.seen, user, (spot) =>
    moveNew(content, spot.path),
  );
  await store.links.leave(record.names);
  return { action: 'replace', path: pathOf(record.names), id };
}

interface Arrival {
  action: 'upload' | 'replace';
  path: string;
  /** Of what it has replaced, in the trash. */
  id?: string;
}

/** It may be called again at any time, also after a crash. Gives undefined for an upload that had arrived already. */
export function land(store: Store, id: string, user: string): Promise<Arrival | undefined> {
  const { uploads } = store;
  const { shelf } = uploads;
  return uploads.turns.take(id, async () => {
    const record = uploads.get(id);
    if (!record) throw new Problem('entryGone');
    await shelf.bringNear(id);
    const content = shelf.find(id);
    // A second link is its name in the tree.
    if (content && lstatSync(content).nlink > 1) await shelf.remove(id);
    let arrival: Arrival | undefined;
    if (content && shelf.find(id)) {
      await flush(content);
      arrival = await place(store, record, content, user);
      await store.log({ user, ...arrival });
    }
    uploads.noteArrival(id);
    return arrival;
  });
}
