import type { Entry } from '../../../core/entry.ts';
import type { ByteSource } from '../bytes/byte-source.ts';

/** A file or folder in an archive. Its `name` is text only: it may be `..` or hold slashes. */
export interface Member extends Entry {
  /** What `&member=` names it by. A folder's ends in a slash. */
  path: string;
  /** Where a link leads. */
  target?: string;
  /** Only files have it. `lifetime` ends what the source still holds open. */
  open?(name: string, lifetime: AbortSignal): ByteSource;
  /** Members are read fastest in this order, where the archive has one. */
  turn?: number;
  /** For a link whose target is stored as its content. */
  openTarget?: Member['open'];
}

export type Facts = Omit<Member, 'name' | 'path'>;

export interface Archive {
  /** A folder's members, or undefined if there is no such folder. The top is ''. */
  list(folder: string): Promise<Member[] | undefined>;
  /** The legacy code page that its names were read in, if any. */
  encoding?: string;
  /** For a Debian or RPM package, once they are known. */
  about?: PackageFacts;
}

export interface PackageFacts {
  name: string;
  version: string;
  architecture: string;
  summary: string;
  description: string;
  dependencies: string[];
  installedSize?: number;
}

/** No file system takes a longer one. */
export const MAX_PATH = 4096;

/** From the year 1000 to the last second of 9999. */
const [EARLIEST, LATEST] = [-30_610_224_000_000, 253_402_300_799_000];

/** Empty for a time that is none, which rows then leave out. */
export const httpDate = (time: number): string =>
  time >= EARLIEST && time <= LATEST ? new Date(time).toUTCString() : '';

export const folderOf = (path: string): string =>
  path.slice(0, path.slice(0, -1).lastIndexOf('/') + 1);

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
