import { Fault } from '../bytes/fault.ts';
import { MAX_MEMBERS } from '../bytes/pieces.ts';
import { inSlices } from '../worker/slices.ts';
import type { Archive, Member } from './member.ts';

/** Calls `visit` with the members at any depth below `tops`. The folders of an ISO may form a loop. */
export async function visitBelow(
  archive: Archive,
  tops: string[],
  signal: AbortSignal,
  visit: (member: Member, folder: string) => void,
): Promise<void> {
  const rest = inSlices(signal);
  const folders = [...tops];
  let count = 0;
  for (const folder of folders) {
    signal.throwIfAborted();
    for (const member of (await archive.list(folder)) ?? []) {
      if (++count > MAX_MEMBERS) throw new Fault('memberLimit', MAX_MEMBERS);
      if (member.type === 'directory') folders.push(member.path);
      visit(member, folder);
      const pause = rest();
      if (pause) await pause;
    }
  }
}
