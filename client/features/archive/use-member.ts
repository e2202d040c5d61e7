import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import type { Entry } from '../../../core/entry.ts';
import type { Inside, Subject, ViewerProps } from '../../listing/feature.ts';
import { findMember, type Member } from '../../source/archives/member.ts';
import type { ByteSource } from '../../source/bytes/byte-source.ts';
import { type Found, foundAt } from '../../source/listings/found-rows.ts';
import type { Rows } from '../../source/listings/rows.ts';
import { useLifetime } from '../../ui/use-lifetime.ts';
import { seriesOf } from '../../viewers/series.ts';
import type { Shown } from './use-shown.ts';

/** The place inside a member that is an archive itself. */
function insideOf(outer: Inside, { path: own }: Member, path = ''): Inside {
  const whole = (inner: string): string => (inner ? `${own}/${inner}` : own);
  return {
    path,
    linkTo: (inner) => outer.linkTo(whole(inner)),
    go: (inner, isStep) => outer.go(whole(inner), isStep),
    leave: (folder) => outer.leave(whole(folder)),
  };
}

/** Makes the member on show the subject of the preview, and gives the props for its viewer. */
export function useMember(
  shown: Shown,
  { rows, folder }: { rows: Rows /** The names of the rows start here. */; folder: string },
  { inside, present }: ViewerProps,
): ViewerProps | undefined {
  const { members = [], rest } = shown;
  const below = shown.folder.slice(folder.length);
  const asRow = (member: Member) => (below ? (foundAt(below, member) as Member & Found) : member);
  const file = useMemo(() => shown.file && asRow(shown.file), [shown.file, below]);
  const lifetime = useLifetime([file]);
  function sourceOf(entry: Entry): ByteSource {
    const { name, path, open } = entry as Required<Member>;
    return { ...open(name, lifetime), inArchive: { path, linkTo: inside.linkTo, open: openAt } };
  }
  async function openAt(path: string): Promise<ByteSource | undefined> {
    const { member } = (shown.archive && (await findMember(shown.archive, path))) ?? {};
    return member?.open && sourceOf(member);
  }
  const source = useMemo(() => file && sourceOf(file), [file]);
  const subject = useMemo<Subject | undefined>(() => {
    const shelf = {
      rows,
      isSortedHere: true,
      entersArchives: true,
      sourceOf,
      open: (name: string) => inside.go(folder + name, true),
      close: () => inside.leave(folder),
    };
    return file && source && { entry: file, source, series: seriesOf(shelf, file) };
  }, [source, rows]);

  // The innermost member has the controls.
  const [inner, presentInner] = useState<Subject>();
  useLayoutEffect(() => {
    present(inner ?? subject);
    return () => present(undefined);
  }, [inner, subject]);

  if (!file || !subject) return undefined;
  return {
    source: subject.source,
    series: subject.series,
    neighbours: async (prefix) =>
      members
        .map(asRow)
        .filter(({ open, name }) => open && name.startsWith(prefix))
        .map(sourceOf),
    inside: insideOf(inside, file, rest),
    present: presentInner,
  };
}
