import { decodeBytes } from '../../../core/name-bytes.ts';
import type { ByteSource } from '../bytes/byte-source.ts';
import { readWhole } from '../bytes/pieces.ts';
import { readZipDirectory } from '../bytes/zip/directory.ts';
import { memberSource } from '../bytes/zip/member.ts';
import type { ZipRecord } from '../bytes/zip/record.ts';
import { inSlices } from '../worker/slices.ts';
import { type Archive, type Facts, httpDate, MAX_PATH, type Member } from './member.ts';
import { MemberTree } from './member-tree.ts';
import { type NameHints, nameDecoder } from './zip-names.ts';

/** A link's target is its content, and costs two requests. So only a few of each folder are read. */
const MAX_TARGETS = 8;

function factsOf(source: ByteSource, record: ZipRecord, path: string): Facts {
  const { kind, size, isSizeCut } = record;
  const mtime = httpDate(record.time);
  const open: Member['open'] = (name, lifetime) => memberSource(source, record, name, lifetime);
  if (path.endsWith('/') || (kind === 'folder' && !size)) return { type: 'directory', mtime };
  if (kind === 'link') return { type: 'other', mtime, target: '…', openTarget: open };
  return { type: 'file', mtime, size, open, ...(isSizeCut && { isRounded: true }) };
}

async function readTargets(members: Member[], signal: AbortSignal): Promise<void> {
  const links = members.filter(({ openTarget }) => openTarget).slice(0, MAX_TARGETS);
  const read = async (link: Member): Promise<void> => {
    const content = link.target === '…' && link.openTarget?.(link.name, signal);
    if (content) link.target = decodeBytes(await readWhole(content, MAX_PATH, signal));
  };
  // A link that cannot be read keeps its ellipsis.
  await Promise.allSettled(links.map(read));
}

export async function openZip(
  source: ByteSource,
  signal: AbortSignal,
  hints: NameHints = {},
): Promise<Archive> {
  const records = await readZipDirectory(source, signal);
  const { encoding, nameOf } = await nameDecoder(records, hints);
  const [tree, rest] = [new MemberTree(), inSlices(signal)];
  for (const record of records) {
    const written = nameOf(record);
    const path =
      record.isFromDos && !/^\\|\.\.\\/.test(written) ? written.replaceAll('\\', '/') : written;
    tree.add(path, factsOf(source, record, path));
    await rest();
  }
  return {
    encoding,
    async list(folder) {
      const members = await tree.list(folder);
      await readTargets(members ?? [], signal);
      return members;
    },
  };
}
