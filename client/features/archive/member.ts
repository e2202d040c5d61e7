import type { Entry } from '../../../core/entry.ts';
import type { ByteSource } from '../../source/bytes/byte-source.ts';

/** A file or folder in an archive. Its `name` is text only: it may be `..` or hold slashes. */
export interface Member extends Entry {
  /** What `&member=` names it by. A folder's ends in a slash. */
  path: string;
  /** Where a link leads. */
  target?: string;
  /** Only files have it. `lifetime` ends what the source still holds open. */
  open?(name: string, lifetime: AbortSignal): ByteSource;
}

export interface Archive {
  /** A folder's members, or undefined if there is no such folder. The top is ''. */
  list(folder: string): Promise<Member[] | undefined>;
}

export const MAX_MEMBERS = 500_000;

/** The last second of the year 9999. */
const LATEST = 253_402_300_799_000;

export const httpDate = (time: number): string =>
  new Date(Math.min(Math.max(time || 0, 0), LATEST)).toUTCString();

export const folderOf = (path: string): string => path.replace(/[^/]*\/?$/, '');

/** What lies at `path`, which may lack a folder's last slash. */
export async function findMember(
  archive: Archive,
  path: string,
): Promise<{ member: Member; folder: string } | undefined> {
  // A name that would lead out of the archive stands whole at the top.
  for (const folder of [folderOf(path), '']) {
    const members = (await archive.list(folder)) ?? [];
    const member =
      members.find((each) => each.path === path) ??
      members.find((each) => each.path === `${path}/`);
    if (member) return { member, folder };
  }
  return undefined;
}
