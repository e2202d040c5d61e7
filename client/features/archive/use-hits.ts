// Searching the subfolders of an archive.
import { useRef } from 'preact/hooks';
import { compileFilter, fold } from '../../../core/filter.ts';
import type { Archive, Member } from '../../source/archives/member.ts';
import type { Opened } from '../../source/archives/open-archive.ts';
import { Fault } from '../../source/bytes/fault.ts';
import { MAX_MEMBERS } from '../../source/bytes/pieces.ts';
import { inSlices } from '../../source/worker/slices.ts';
import { useAsync } from '../../ui/use-async.ts';

/** The members at any depth below `top` whose names match. The folders of an ISO may form a loop. */
async function findMembers(
  archive: Archive,
  top: string,
  filter: string,
  signal: AbortSignal,
): Promise<Member[]> {
  const matches = compileFilter(filter, false);
  const rest = inSlices(signal);
  const [folders, hits]: [string[], Member[]] = [[top], []];
  let count = 0;
  for (const folder of folders) {
    signal.throwIfAborted();
    for (const member of (await archive.list(folder)) ?? []) {
      if (++count > MAX_MEMBERS) throw new Fault('memberLimit', MAX_MEMBERS);
      if (member.type === 'directory') folders.push(member.path);
      if (matches(fold(member.name))) hits.push(member);
      const pause = rest();
      if (pause) await pause;
    }
  }
  return hits;
}

/** Without a `filter` there is no search. The last hits stay while the next are found, so that nothing flickers. */
export function useHits(
  { archive, count }: Opened,
  folder: string,
  filter: string,
): { hits?: Member[]; isSearching: boolean; error?: unknown } {
  const { value, error } = useAsync(
    async (signal) =>
      archive && filter ? findMembers(archive, folder, filter, signal) : undefined,
    [archive, folder, filter, filter && count],
  );
  const last = useRef<Member[]>();
  last.current = filter ? (value ?? last.current) : undefined;
  return { hits: last.current, isSearching: Boolean(filter) && !value && !error, error };
}
