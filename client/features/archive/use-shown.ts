import { useLayoutEffect, useState } from 'preact/hooks';
import { CONTROL_FOLDER } from '../../source/archives/deb.ts';
import { formatByName } from '../../source/archives/formats.ts';
import { type Archive, findMember, type Member } from '../../source/archives/member.ts';

/** What is on show: a folder, or a file in it. Without `members`, the path leads nowhere. */
export interface Shown {
  folder: string;
  members?: Member[];
  file?: Member;
  /** Where the file is an archive too: the path inside that. */
  rest?: string;
  /** The folder that the archive opens on. Nothing else lies above it. */
  top?: string;
  archive?: Archive;
  error?: unknown;
}

/** A path such as `lib/a.jar/META-INF/` goes on inside a member. */
async function findInnerArchive(archive: Archive, path: string): Promise<Shown | undefined> {
  for (const { index } of path.matchAll(/\//g)) {
    const start = path.slice(0, index);
    if (!formatByName(start)) continue;
    const found = await findMember(archive, start);
    if (!found?.member.open) continue;
    const { folder, member: file } = found;
    return { folder, members: await archive.list(folder), file, rest: path.slice(index + 1) };
  }
  return undefined;
}

async function lookUp(archive: Archive, path: string): Promise<Shown> {
  const found = path ? await findMember(archive, path) : undefined;
  if (path && !found) return (await findInnerArchive(archive, path)) ?? { folder: '' };
  const file = found?.member.open && found.member;
  const folder = found?.member.type === 'directory' ? found.member.path : (found?.folder ?? '');
  const rest = file && formatByName(file.name) ? '' : undefined;
  return { folder, members: await archive.list(folder), file, rest };
}

/** Most releases wrap all their files in one folder, which is not worth a click. */
async function lookUpBelowTop(archive: Archive, path: string): Promise<Shown> {
  const [only, other] = (await archive.list('')) ?? [];
  const top =
    only?.type === 'directory' && !other && !archive.about && only.path !== CONTROL_FOLDER
      ? only.path
      : '';
  return { ...(await lookUp(archive, path || top)), top, archive };
}

/** The last answer stays while a tar's members come, so that nothing flickers. */
export function useShown(
  archive: Archive | undefined,
  path: string,
  count: number,
): Shown | undefined {
  const [shown, setShown] = useState<Shown>();
  useLayoutEffect(() => {
    let isWanted = true;
    const show = (next: Shown): unknown => isWanted && setShown(next);
    if (archive)
      lookUpBelowTop(archive, path).then(show, (error: unknown) => show({ folder: '', error }));
    return () => {
      isWanted = false;
    };
  }, [archive, path, count]);
  return shown;
}
