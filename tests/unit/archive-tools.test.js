// Names, sizes, dates and bytes against what the real tools extract, on seeded trees and options.
import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { madeBy, memorySource, noise } from '../support/archives.js';
import { debCommand, rpmCommand } from '../support/packages.js';
import { archiveOf, bytesOf, membersOf, signal } from '../support/read-archive.js';
import { expect, test } from '../support/test.js';
import { scratch } from '../support/trees.js';

const hash = (bytes) => createHash('md5').update(bytes).digest('hex');

const word = fc.constantFrom(
  'a',
  'B.txt',
  'sp ace',
  'größe',
  '日本',
  '-dash',
  'dot.',
  'q?#%',
  'l'.repeat(90),
);
const item = fc.record({
  folders: fc.array(word, { maxLength: 2 }),
  name: word,
  kind: fc.constantFrom('file', 'file', 'holes', 'link', 'hardLink'),
  size: fc.constantFrom(0, 1, 511, 512, 513, 70_000),
  time: fc.integer({ min: 200_000_000, max: 1_000_000_000 }).map((half) => 2 * half),
});

function writeItems(items) {
  const root = scratch();
  let last;
  for (const [at, { folders, name, kind, size, time }] of items.entries()) {
    const path = join(root, ...folders, `${at}${name}`);
    fs.mkdirSync(join(path, '..'), { recursive: true });
    if (kind === 'link') fs.symlinkSync(`../${name}`, path);
    else if (kind === 'hardLink' && last) fs.linkSync(last, path);
    else {
      const file = fs.openSync(path, 'w');
      // Over 25 stretches need three blocks of GNU's map.
      const count = kind === 'holes' ? size % 37 : 1;
      for (let part = 0; part < count; part++)
        fs.writeSync(
          file,
          noise(size, `${at}`),
          0,
          kind === 'holes' ? Math.min(size, 600) : size,
          kind === 'holes' ? 20_000 * part + 9000 : 0,
        );
      if (kind === 'holes') fs.ftruncateSync(file, 800_000);
      fs.closeSync(file);
      last = path;
    }
    fs.lutimesSync(path, time, time);
  }
  return root;
}

function onDisk(root) {
  const facts = fs
    .readdirSync(root, { recursive: true, withFileTypes: true })
    .filter((each) => !each.isDirectory())
    .map((each) => {
      const path = join(each.parentPath, each.name);
      const { size, mtime } = fs.lstatSync(path);
      const content = each.isSymbolicLink()
        ? fs.readlinkSync(path)
        : `${size} ${mtime.toUTCString()} ${hash(fs.readFileSync(path))}`;
      return [path.slice(root.length + 1), content];
    });
  return Object.fromEntries(facts);
}

async function asWeRead(name, bytes) {
  const facts = {};
  for (const member of await membersOf(await archiveOf(memorySource(name, bytes)))) {
    if (member.path.includes('kiln.log')) continue;
    const content = member.open && (await bytesOf(member));
    facts[member.path] = content
      ? `${member.size} ${member.mtime} ${hash(content)}`
      : member.target;
    const part = content && (await member.open(member.name, signal).read(8000, 25_000));
    if (part) expect(hash(part.bytes)).toBe(hash(content.subarray(8000, 33_000)));
  }
  return facts;
}

const each = (template, ...options) => options.map((option) => template.replace('OPTIONS', option));

/** For each tool: the file's extension, the ways to make it, and how to extract it. */
const TOOLS = {
  'GNU tar': [
    'tar',
    each(
      'tar OPTIONS -cf $OUT .',
      '--format=gnu',
      '--format=gnu -S',
      '--format=oldgnu -S -z',
      '--format=pax -S',
      '--format=pax --sparse-version=0.0',
      '--format=pax --sparse-version=0.1 -J',
      '--format=pax --pax-option=mtime=1000000000,comment=x',
      '--format=gnu -V label',
    ),
    'tar -xf IN',
  ],
  bsdtar: [
    'tar',
    each('bsdtar OPTIONS -cf $OUT .', '', '--format=pax', '--format=gnutar', '--zstd', '-j -b1'),
    'bsdtar -xf IN',
  ],
  zip: [
    'zip',
    [
      ...each('zip -qry OPTIONS $OUT .', '', '-0', '-fz', '-Z bzip2', '-D'),
      'bsdtar --format=zip -cf $OUT .',
    ],
    'unzip -q IN',
  ],
  xorriso: [
    'iso',
    each(
      'xorriso -as mkisofs -R OPTIONS -o $OUT .',
      '',
      '-J -joliet-long',
      '-iso-level 3',
      '-omit-version-number',
    ),
    'xorriso -osirrox on -indev IN -extract / .',
  ],
  'dpkg-deb': [
    'deb',
    ['none', 'gzip', 'xz', 'zstd'].map(debCommand),
    'dpkg-deb --raw-extract IN .',
  ],
  rpmbuild: [
    'rpm',
    ['w1.gzdio', 'w1.xzdio', 'w1.zstdio', 'w1.bzdio'].map(rpmCommand),
    'bsdtar -xf IN',
  ],
};

for (const [tool, [extension, commands, extract]] of Object.entries(TOOLS)) {
  test(`what ${tool} packs is read as it is extracted`, { tag: '@system' }, async () => {
    const trees = fc.sample(fc.array(item, { minLength: 4, maxLength: 9 }), {
      seed: 20_260_101,
      numRuns: 2 * commands.length,
    });
    for (const [at, items] of trees.entries()) {
      const command = commands[at % commands.length];
      const bytes = madeBy(command, {}, writeItems(items));
      const [input, output] = [join(scratch(), `a.${extension}`), scratch()];
      fs.writeFileSync(input, bytes);
      madeBy(`${extract.replace('IN', input)}; : > $OUT`, {}, output);
      expect(await asWeRead(`a.${extension}`, bytes), command).toEqual(onDisk(output));
    }
  });
}
