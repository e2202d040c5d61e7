import { isFolder } from '../../../core/entry.ts';
import type { Within } from '../../listing/feature.ts';
import type { Member } from '../../source/archives/member.ts';
import { visitBelow } from '../../source/archives/members-below.ts';
import { type Item, MAX_FILES, type Plan } from './plan.ts';

/** Lists these members of an archive, and everything below them. */
export async function planMembers(
  subjects: Member[],
  { archive, folder, isWhole, linkTo }: Within,
  signal: AbortSignal,
): Promise<Plan> {
  // Among a search's results, a file may be chosen beside its folder.
  const byPath = new Map(subjects.map((member) => [member.path, member]));
  const tops = subjects.filter(isFolder).map(({ path }) => path);
  await visitBelow(archive, tops, signal, (member) => byPath.set(member.path, member));
  const members = [...byPath.values()].sort((a, b) => (a.turn ?? 0) - (b.turn ?? 0));

  const nameOf = (path: string): string => path.slice(folder.length);
  function itemOf(member: Member): Item {
    const { path, name, open } = member;
    return {
      url: linkTo(path),
      name: nameOf(path),
      entry: member,
      open: open && ((lifetime) => open(name, lifetime)),
    };
  }
  const files = members.filter(({ open }) => open);
  return {
    files: files.map(itemOf),
    folders: members.filter(isFolder).map(itemOf),
    bytes: files.reduce((sum, { size = 0 }) => sum + size, 0),
    omitted: members
      .filter((each) => !each.open && !isFolder(each))
      .map(({ path, target }) => nameOf(path) + (target ? ` → ${target}` : '')),
    ownPages: [],
    unfinished: isWhole ? [] : tops.map(nameOf),
    isCut: files.length > MAX_FILES,
  };
}
