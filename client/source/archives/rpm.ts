// An RPM package. Its header has the facts and the list of files, so the payload is read only for a file's bytes.

import { type ByteSource, containerUrlOf, packedSizeIn } from '../bytes/byte-source.ts';
import { ChunkReader, type Chunks } from '../bytes/chunks.ts';
import { unpackedSource } from '../bytes/inner-sources.ts';
import { piecesOf } from '../bytes/pieces.ts';
import { unpack } from '../bytes/unpack.ts';
import { inSlices } from '../worker/slices.ts';
import { type PackagedFile, seekFile } from './cpio.ts';
import { type Archive, type Facts, httpDate, type PackageFacts } from './member.ts';
import { MemberTree } from './member-tree.ts';
import { inOnePass } from './one-pass.ts';
import { type RpmHeader, readRpmHeader } from './rpm-header.ts';

const TAG = {
  ...{ name: 1000, version: 1001, release: 1002, epoch: 1003, summary: 1004, description: 1005 },
  ...{ size: 1009, longSize: 5009, architecture: 1022, source: 1044, compressor: 1125 },
  ...{ sourcePackage: 1106, digestAlgorithm: 5011 },
  ...{ needFlags: 1048, needNames: 1049, needVersions: 1050 },
  ...{
    oldPaths: 1027,
    folderNumbers: 1116,
    names: 1117,
    folders: 1118,
    sizes: 1028,
    longSizes: 5008,
  },
  ...{
    modes: 1030,
    times: 1034,
    digests: 1035,
    targets: 1036,
    flags: 1037,
    devices: 1095,
    inodes: 1096,
  },
};
const MODE = { folder: 4, file: 8, link: 10 };
/** The package owns such a file, but does not hold it. */
const GHOST = 64;
const MD5 = 1;
const RELATIONS = { 2: '<', 4: '>', 8: '=' };

function factsOf({ texts, numbers, isSource }: RpmHeader & { isSource: boolean }): PackageFacts {
  const text = (tag: number): string => texts(tag)[0] ?? '';
  const [flags, versions] = [numbers(TAG.needFlags), texts(TAG.needVersions)];
  const needs = texts(TAG.needNames).map((name, at) => {
    const signs = Object.entries(RELATIONS).filter(([bit]) => (flags[at] ?? 0) & Number(bit));
    return versions[at]
      ? `${name} ${signs.map(([, sign]) => sign).join('')} ${versions[at]}`
      : name;
  });
  const [epoch] = numbers(TAG.epoch);
  return {
    name: text(TAG.name),
    version: `${epoch === undefined ? '' : `${epoch}:`}${text(TAG.version)}-${text(TAG.release)}`,
    // Some programs name no source in a binary package.
    architecture:
      !text(TAG.source) && (isSource || numbers(TAG.sourcePackage)[0])
        ? 'src'
        : text(TAG.architecture),
    summary: text(TAG.summary),
    description: text(TAG.description),
    // The others name features of rpm itself.
    dependencies: [...new Set(needs)].filter((need) => !need.startsWith('rpmlib(')),
    installedSize: numbers(TAG.longSize)[0] ?? numbers(TAG.size)[0],
  };
}

interface Listed extends PackagedFile {
  kind: number;
  time: number;
  target?: string;
  digest?: string;
}

function filesOf({ texts, numbers }: RpmHeader): Listed[] {
  const [folders, folderNumbers] = [texts(TAG.folders), numbers(TAG.folderNumbers)];
  const paths = texts(TAG.names).map((name, at) => (folders[folderNumbers[at] ?? -1] ?? '') + name);
  const sizes = [...numbers(TAG.longSizes), ...numbers(TAG.sizes)];
  const [modes, times, flags, devices, inodes] = [
    TAG.modes,
    TAG.times,
    TAG.flags,
    TAG.devices,
    TAG.inodes,
  ].map(numbers);
  const [targets, digests] = [texts(TAG.targets), texts(TAG.digests)];
  const byInode = new Map<string, PackagedFile[]>();
  return (paths.length ? paths : texts(TAG.oldPaths)).map((path, at) => {
    const kind =
      (flags?.[at] ?? 0) & GHOST && (modes?.[at] ?? 0) >> 12 !== MODE.folder
        ? 0
        : (modes?.[at] ?? 0) >> 12;
    const inode = kind === MODE.file && inodes?.[at] ? `${devices?.[at]} ${inodes[at]}` : `${at}`;
    const links = byInode.get(inode) ?? [];
    const size = kind === MODE.file || kind === MODE.link ? (sizes[at] ?? 0) : 0;
    const file = {
      path: path.replace(/^\//, ''),
      kind,
      size,
      links,
      time: 1000 * (times?.[at] ?? Number.NaN),
      target: targets[at],
      digest: digests[at],
    };
    links.push(file);
    byInode.set(inode, links);
    return file;
  });
}

export async function openRpm(source: ByteSource, signal: AbortSignal): Promise<Archive> {
  const header = await readRpmHeader(source, signal);
  const { size: end } = await source.read(0, 1, signal);
  const files = filesOf(header);

  const format = header.texts(TAG.compressor)[0] === 'lzma' ? 'lzma' : undefined;
  const fileAt = inOnePass(
    (wanted) => new ChunkReader(unpack(piecesOf(source, header.end, end, wanted), wanted, format)),
  );
  async function* bytesOf(file: Listed, wanted: AbortSignal): Chunks {
    const { checked } = await import('./rpm-digests.ts');
    const [algorithm = MD5] = header.numbers(TAG.digestAlgorithm);
    const seek = (reader: ChunkReader): Promise<boolean> => seekFile(reader, files, file);
    if (file.size) yield* checked(fileAt(seek, file.size, wanted), algorithm, file.digest);
  }

  function memberOf(file: Listed, turn: number): Facts {
    const { kind, size, target } = file;
    const mtime = httpDate(file.time);
    if (kind === MODE.folder) return { type: 'directory', mtime };
    if (kind !== MODE.file) return { type: 'other', mtime, target: target || undefined };
    const facts = {
      size,
      packedSize: packedSizeIn(source, end),
      containerUrl: containerUrlOf(source),
      isCostly: true,
    };
    return {
      type: 'file',
      mtime,
      size,
      turn,
      open: (name, lifetime) =>
        unpackedSource({ ...facts, name }, (wanted) => bytesOf(file, wanted), lifetime),
    };
  }

  const [tree, rest] = [new MemberTree(), inSlices(signal)];
  tree.about = factsOf(header);
  for (const [at, file] of files.entries()) {
    tree.add(file.path, memberOf(file, at));
    await rest();
  }
  return tree;
}
