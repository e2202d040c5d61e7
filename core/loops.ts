// nginx does not say which entries are links. A loop shows as a folder that lists exactly what an
// ancestor does, and still does when the way between them is taken several times over.
import type { Entry } from './entry.ts';

/** How many more times a suspected loop must repeat to count as one. */
const LOOP_PROOF = 6;

/** A folder on a walk, by its URL path. */
export interface Trail {
  path: string;
  parent?: Trail;
  signature?: string;
}

export const signatureOf = (entries: Entry[]): string =>
  JSON.stringify([entries.length, entries.slice(0, 50)]);

/** `read` gives no entries for a folder that cannot be listed. */
export async function isLoop(
  { path, parent, signature }: Trail,
  read: (path: string) => Promise<Entry[]>,
): Promise<boolean> {
  for (let above = parent; above; above = above.parent) {
    if (above.signature !== signature) continue;
    const further = await read(path + path.slice(above.path.length).repeat(LOOP_PROOF));
    if (signatureOf(further) === signature) return true;
  }
  return false;
}
