// Reads an archive with the page's own readers, in Node.
import { openArchive } from '../../client/source/archives/open-archive.ts';
import { rethrowAsDamage } from '../../client/source/bytes/fault.ts';
import { readWhole } from '../../client/source/bytes/pieces.ts';
import { memorySource } from './archives.js';

export const { signal } = new AbortController();

/** It answers every question with yes. */
export async function archiveOf(source, hints = {}) {
  const opened = {};
  const redraw = () => opened.phase === 'asking' && opened.readOn();
  await openArchive(source, { opened, signal, hints, redraw }).catch(rethrowAsDamage);
  return opened.archive;
}

/** Everything but the folders. A damaged image may hold a folder in itself, hence `maxFolders`. */
export async function membersOf(archive, maxFolders = 50) {
  const [members, folders] = [[], ['']];
  for (let at = 0; at < Math.min(folders.length, maxFolders); at++) {
    for (const member of (await archive.list(folders[at])) ?? []) {
      if (member.type === 'directory') folders.push(member.path);
      else members.push(member);
    }
  }
  return members;
}

export const bytesOf = async ({ name, open }, limit = 2 ** 24) =>
  Buffer.from(await readWhole(open(name, signal), limit, signal));

/** Each file's bytes, and each link's target, by path. */
export async function unpacked(kind, bytes, hints) {
  const found = {};
  for (const member of await membersOf(await archiveOf(memorySource(`a.${kind}`, bytes), hints)))
    found[member.path] = member.open ? await bytesOf(member) : member.target;
  return found;
}
