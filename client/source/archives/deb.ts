// A Debian package is an `ar` archive of a small control.tar and a data.tar.
import type { ByteSource } from '../bytes/byte-source.ts';
import { decodeText } from '../bytes/decode-text.ts';
import { Fault } from '../bytes/fault.ts';
import { storedSource } from '../bytes/inner-sources.ts';
import { bytesAt, readWhole } from '../bytes/pieces.ts';
import type { PackageFacts } from './member.ts';
import type { MemberTree } from './member-tree.ts';
import { type Scan, scanTar } from './tar.ts';

const MAGIC = '!<arch>\n';
const HEADER_BYTES = 60;
const MAX_PARTS = 16;
const MAX_CONTROL_BYTES = 2 ** 20;
/** With the piece that passes it, less than 1 MB is fetched for the facts. */
const UNASKED_CONTROL_BYTES = 300_000;
/** Where `dpkg-deb --raw-extract` puts the control files. */
export const CONTROL_FOLDER = 'DEBIAN/';
/** A larger package's files are read only when the visitor asks. */
const UNASKED_DATA_BYTES = 8 * 2 ** 20;

const ascii = new TextDecoder('latin1');

export const isDeb = (start: Uint8Array): boolean => ascii.decode(start).startsWith(MAGIC);

async function findParts(
  source: ByteSource,
  signal: AbortSignal,
): Promise<[ByteSource, ByteSource]> {
  let control: ByteSource | undefined;
  for (let [at, count] = [MAGIC.length, 0]; count < MAX_PARTS; count++) {
    const header = ascii.decode(await bytesAt(source, at, HEADER_BYTES, signal));
    const [name, length] = [header.slice(0, 16).trim(), Number(header.slice(48, 58))];
    if (!header.endsWith('`\n') || !(length >= 0)) break;
    const part = storedSource(source, name, [{ start: at + HEADER_BYTES, length }]);
    if (name.startsWith('control.tar')) control = part;
    if (name.startsWith('data.tar') && control) return [control, part];
    at += HEADER_BYTES + length + (length % 2);
  }
  throw new Fault('damaged');
}

/** Fields of `Name: value`, whose further lines start with a space. */
export function parseControl(text: string): PackageFacts {
  const fields = new Map(
    text.split(/\n(?![ \t])/).map((field) => {
      const colon = field.indexOf(':');
      return [field.slice(0, colon).toLowerCase(), field.slice(colon + 1)];
    }),
  );
  const field = (name: string): string => fields.get(name)?.trim() ?? '';
  const [summary = '', ...lines] = field('description').split('\n');
  // A line with one space goes on from the one before, and a dot stands for an empty line.
  const description = lines
    .map((line, at) => {
      const isJoined =
        /^ (?![\s*+-]|o |\d+[.)] )./.test(line) && /^ [^\s.]/.test(lines[at - 1] ?? '');
      return line.trim() === '.' ? '\n' : `${isJoined ? ' ' : '\n'}${line.slice(1)}`;
    })
    .join('');
  const dependencies = `${field('pre-depends')},${field('depends')}`.split(',');
  return {
    name: field('package'),
    version: field('version'),
    architecture: field('architecture'),
    summary,
    description: description.trim(),
    dependencies: dependencies.map((each) => each.replace(/\s+/g, ' ').trim()).filter(Boolean),
    installedSize: 1024 * Number(field('installed-size')) || undefined,
  };
}

interface PackageScan extends Scan {
  tree: MemberTree;
  /** Resolves when the visitor wants the files, which take so many bytes to list. */
  offer(bytes: number): Promise<unknown>;
}

export async function scanDeb(source: ByteSource, scan: PackageScan): Promise<void> {
  const { tree, signal } = scan;
  const [control, data] = await findParts(source, signal);
  const inControl = (path: string): string => CONTROL_FOLDER + path;
  let reading: Promise<unknown> | undefined;
  const ofControl: Scan['tree'] = {
    at: (path) => tree.at(inControl(path)),
    add(path, facts) {
      tree.add(inControl(path), facts);
      const file = /^(?:\.\/)?control$/.test(path) && facts.open?.(path, signal);
      if (!file) return;
      // The facts need not wait for a long list of checksums.
      reading = readWhole(file, MAX_CONTROL_BYTES, signal).then((bytes) => {
        tree.about = parseControl(decodeText(bytes));
      });
      reading.catch(() => {});
    },
  };
  let offered: Promise<unknown> | undefined;
  const offer = (): Promise<unknown> => {
    offered ??= scan.offer(data.size ?? 0);
    return offered;
  };
  const isLarge = (data.size ?? 0) > UNASKED_DATA_BYTES;
  const patience = isLarge
    ? { askAfter: UNASKED_CONTROL_BYTES, ask: () => (offered ? scan.ask() : offer()) }
    : {};
  await scanTar(control, { ...scan, ...patience, tree: ofControl });
  await reading;
  if (isLarge) await offer();
  const format = data.name.startsWith('data.tar.lzma') ? 'lzma' : undefined;
  await scanTar(data, {
    ...scan,
    format,
    askAfter: isLarge ? Number.POSITIVE_INFINITY : undefined,
  });
}
