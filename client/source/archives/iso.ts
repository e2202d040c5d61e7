// A disc image. Each folder is read when it is opened.

import { decodeBytes } from '../../../core/name-bytes.ts';
import type { ByteSource } from '../bytes/byte-source.ts';
import { viewOf } from '../bytes/chunks.ts';
import { Fault, rethrowAsDamage } from '../bytes/fault.ts';
import { type Extent, storedSource } from '../bytes/inner-sources.ts';
import { bytesAt } from '../bytes/pieces.ts';
import { inSlices } from '../worker/slices.ts';
import {
  type Fields,
  type IsoRecord,
  linkTarget,
  parseDirectory,
  parseRecord,
  readFields,
  rockRidgeName,
  rockRidgeTime,
  SECTOR,
} from './iso-records.ts';
import { type Archive, folderOf, httpDate, type Member } from './member.ts';

const FIRST_DESCRIPTOR = 16;
const MAX_DESCRIPTORS = 16;
const MAX_DIRECTORY = 64 * 2 ** 20;
const MAX_DEPTH = 100;
/** Rock Ridge's further fields of neighbouring records lie together, so one read serves many. */
const FIELDS_AHEAD = 2 ** 16;

type Naming = 'rockRidge' | 'joliet' | 'plain';

const textOf = (bytes: Uint8Array, start: number, end: number): string =>
  decodeBytes(bytes.subarray(start, end));

/** The top folder of the tree with the best names. */
async function findRoot(
  source: ByteSource,
  signal: AbortSignal,
): Promise<{ extent: Extent; naming: Naming }> {
  const { bytes, size } = await source.read(
    FIRST_DESCRIPTOR * SECTOR,
    MAX_DESCRIPTORS * SECTOR,
    signal,
  );
  const descriptors = Array.from({ length: Math.floor(bytes.length / SECTOR) }, (_, at) =>
    bytes.subarray(at * SECTOR, (at + 1) * SECTOR),
  );
  if (textOf(bytes, 1, 6) === 'BEA01') throw new Fault('unknownMethod', 'UDF');
  const known = descriptors.filter((each) => textOf(each, 1, 6) === 'CD001');
  const primary = known.find(([type]) => type === 1);
  const joliet = known.find((each) => each[0] === 2 && /^%\/[@CE]/.test(textOf(each, 88, 91)));
  if (!primary) throw new Fault('damaged');
  if (viewOf(primary).getUint32(80, true) * SECTOR > size) throw new Fault('truncated');

  const rootOf = (descriptor: Uint8Array): Extent =>
    parseRecord(descriptor.subarray(156, 190)).extent;
  const [self] = parseDirectory(await bytesAt(source, rootOf(primary).start, SECTOR, signal));
  if (self && textOf(self.systemUse, 0, 2) === 'SP')
    return { extent: rootOf(primary), naming: 'rockRidge' };
  return { extent: rootOf(joliet ?? primary), naming: joliet ? 'joliet' : 'plain' };
}

function ownName({ name }: IsoRecord, naming: Naming): string {
  const text = naming === 'joliet' ? new TextDecoder('utf-16be').decode(name) : decodeBytes(name);
  // ISO 9660 has a dot in every file's name, even one without an extension.
  return text.replace(naming === 'joliet' ? /(?!^)\.?;\d+$/ : /(?!^)\.?(?:;\d+)?$/, '');
}

const unreadable = (source: ByteSource, method: string): ByteSource => {
  const fail = (): never => {
    throw new Fault('unknownMethod', method);
  };
  return { ...source, read: async () => fail(), stream: fail };
};

export async function openIso(source: ByteSource, signal: AbortSignal): Promise<Archive> {
  const root = await findRoot(source, signal);
  const extents = new Map<string, Extent>([['', root.extent]]);
  const lists = new Map<string, Member[]>();
  let ahead: { start: number; bytes: Uint8Array } = { start: 0, bytes: new Uint8Array() };

  async function readAhead({ start, length }: Extent): Promise<Uint8Array> {
    if (start < ahead.start || start + length > ahead.start + ahead.bytes.length)
      ahead = { start, bytes: (await source.read(start, FIELDS_AHEAD, signal)).bytes };
    return ahead.bytes.subarray(start - ahead.start, start - ahead.start + length);
  }

  async function memberOf(
    record: IsoRecord,
    parts: Extent[],
    fields: Fields,
    folder: string,
  ): Promise<Member> {
    // A slash would make the path another folder's.
    const name = (rockRidgeName(fields) || ownName(record, root.naming) || '_').replaceAll(
      '/',
      '\u2215',
    );
    const common = {
      name,
      path: folder + name,
      mtime: httpDate(rockRidgeTime(fields) ?? record.time),
    };
    // A folder that lay too deep was moved, and this stands for it.
    const [moved] = fields.get('CL') ?? [];
    if (record.isFolder || moved) {
      const start = moved && viewOf(moved).getUint32(0, true) * SECTOR;
      const { extent } = start ? parseRecord(await bytesAt(source, start, 34, signal)) : record;
      extents.set(`${common.path}/`, extent);
      return { ...common, type: 'directory', path: `${common.path}/` };
    }
    const target = linkTarget(fields);
    if (target !== undefined) return { ...common, type: 'other', target };
    const file = storedSource(source, name, parts);
    return {
      ...common,
      type: 'file',
      size: file.size,
      open: () => (fields.has('ZF') ? unreadable(file, 'zisofs') : { ...file }),
    };
  }

  async function read(folder: string, { start, length }: Extent): Promise<Member[]> {
    if (length > MAX_DIRECTORY) throw new Fault('unpackLimit', MAX_DIRECTORY);
    const members: Member[] = [];
    const rest = inSlices(signal);
    let parts: Extent[] = [];
    for (const record of parseDirectory(await bytesAt(source, start, length, signal))) {
      if (record.isHidden) continue;
      parts.push(record.extent);
      if (record.isContinued) continue;
      const fields: Fields =
        root.naming === 'rockRidge' ? await readFields(record.systemUse, readAhead) : new Map();
      if (!fields.has('RE')) members.push(await memberOf(record, parts, fields, folder));
      parts = [];
      await rest();
    }
    return members;
  }

  async function list(folder: string): Promise<Member[] | undefined> {
    if (lists.has(folder) || folder.split('/').length > MAX_DEPTH) return lists.get(folder);
    if (folder) await list(folderOf(folder));
    const extent = extents.get(folder);
    if (extent) lists.set(folder, await read(folder, extent).catch(rethrowAsDamage));
    return lists.get(folder);
  }
  return { list };
}
