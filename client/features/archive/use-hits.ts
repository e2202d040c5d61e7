// Searching the subfolders of an archive.

import { useRef } from 'preact/hooks';
import { compileFilter, fold, meantBy } from '../../../core/filter.ts';
import type { Archive } from '../../source/archives/member.ts';
import { visitBelow } from '../../source/archives/members-below.ts';
import type { Opened } from '../../source/archives/open-archive.ts';
import { type Found, foundAt } from '../../source/listings/found-rows.ts';
import { useAsync } from '../../ui/use-async.ts';

async function findMembers(
  archive: Archive,
  top: string,
  filter: string,
  signal: AbortSignal,
): Promise<Found[]> {
  const matches = compileFilter(meantBy(filter), false);
  const hits: Found[] = [];
  await visitBelow(archive, [top], signal, (member, folder) => {
    if (matches(fold(member.name))) hits.push(foundAt(folder.slice(top.length), member));
  });
  return hits;
}

/** Without a `filter` there is no search. The last hits stay while the next are found, so that nothing flickers. */
export function useHits(
  { archive, count }: Opened,
  folder: string,
  filter: string,
): { hits?: Found[]; isSearching: boolean; error?: unknown } {
  const { value, error } = useAsync(
    async (signal) =>
      archive && filter ? findMembers(archive, folder, filter, signal) : undefined,
    [archive, folder, filter, filter && count],
  );
  const last = useRef<Found[]>();
  last.current = filter ? (value ?? last.current) : undefined;
  return { hits: last.current, isSearching: Boolean(filter) && !value && !error, error };
}
