import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { later } from './cleanup.js';

/** An empty folder that nginx's workers can read. */
export function scratch() {
  const folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'dirlight-test-')));
  fs.chmodSync(folder, 0o755);
  later(() => {
    if (process.getuid() !== 0) execFileSync('chmod', ['-R', 'u+rwX', folder]);
    execFileSync('rm', ['-rf', folder]);
  });
  return folder;
}

/** Paths to contents. A path that ends in a slash is a folder; see the branches for the rest. */
export function writeTree(root, files) {
  for (const [name, value] of Object.entries(files)) {
    const spec = typeof value === 'string' || Buffer.isBuffer(value) ? { content: value } : value;
    const path = join(root, name);
    fs.mkdirSync(name.endsWith('/') ? path : dirname(path), { recursive: true });
    if (spec.link) fs.symlinkSync(spec.link, path);
    else if (spec.pipe) execFileSync('mkfifo', [path]);
    else if (!name.endsWith('/')) fs.writeFileSync(path, spec.content ?? '');
    if (spec.size) fs.truncateSync(path, spec.size);
    if (spec.mtime !== undefined) fs.utimesSync(path, spec.mtime, spec.mtime);
    if (spec.mode !== undefined) fs.chmodSync(path, spec.mode);
  }
  return root;
}

export const tree = (files) => writeTree(scratch(), files);

export const AWKWARD_FILES = [
  ...[
    'plain.txt',
    'two  spaces.txt',
    ' leading.txt',
    'trailing ',
    'tab\there.txt',
    'line\nbreak.txt',
  ],
  ...[
    '100%.txt',
    '%41.txt',
    'a%2Fb.txt',
    'what?.txt',
    'c#.txt',
    'a+b.txt',
    'a&b=c.txt',
    'a&amp;b.txt',
  ],
  ...[
    'semi;colon.txt',
    'back\\slash.txt',
    "it's.txt",
    '"quoted".txt',
    '10:30 notes.txt',
    'javascript:void(0)',
  ],
  ...[
    '[2024] (final) {v2}.txt',
    '$HOME.txt',
    '$&$1.txt',
    '-rf',
    '~backup~',
    '=1+1.csv',
    '<b>bold.txt',
  ],
  ...[
    '<img src=x onerror=document.title=1>.txt',
    '<!--<script>.txt',
    '<!--#echo var="uri" -->.txt',
  ],
  ...[
    '__proto__',
    'constructor',
    'x.constructor',
    'caf\u00e9 nfc.txt',
    'cafe\u0301 nfd.txt',
    '日本語.txt',
    'ملف.txt',
  ],
  ...[
    '📷 photo.txt',
    'invoice\u202etxt.exe',
    'Case.txt',
    'case.txt',
    'data.json',
    'page.html',
    `${'n'.repeat(251)}.txt`,
  ],
  ...['file2.txt', 'file10.txt', 'v1.9.0.tar.gz', 'v1.10.0.tar.gz'],
];
export const LEGACY_NAMES = [
  'caf\xe9 latin1.txt',
  'caf\xe8 latin1.txt',
  '\x93\xfa\x96\x7b sjis.txt',
].map((name) => Buffer.from(name, 'latin1'));
export const AWKWARD_FOLDERS = [
  'sub',
  'sp ace',
  'a?b',
  'c#',
  '%41',
  '50%',
  'a&b',
  'v1.2',
  'été',
  'x:y',
  'new\nline',
];

/** Awkward names, links and dates. Each file holds its name, which shows what a link has reached. */
export function writeAwkwardTree(root) {
  writeTree(root, {
    ...Object.fromEntries(AWKWARD_FILES.map((name) => [`files/${name}`, name])),
    ...Object.fromEntries(AWKWARD_FOLDERS.map((name) => [`folders/${name}/inside.txt`, name])),
    'legacy/': {},
    'edge/empty/': {},
    'edge/site/index.html': '<!doctype html><title>site</title>own page',
    'edge/epoch.txt': { mtime: 0 },
    'edge/future.txt': { mtime: 4102444800 },
    'edge/.hidden': 'hidden',
    'edge/five-gib.iso': { size: 5 * 2 ** 30 },
    'edge/pipe': { pipe: true },
    'edge/to-file': { link: 'epoch.txt' },
    'edge/to-folder': { link: 'empty' },
    'edge/dangling': { link: 'missing' },
    'edge/loop': { link: 'loop' },
  });
  for (const name of LEGACY_NAMES)
    fs.writeFileSync(Buffer.concat([Buffer.from(`${root}/legacy/`), name]), name);
  return root;
}

/** Files named `file-1.txt` and up, where the number is also the size. */
export function writeNumbered(folder, count) {
  fs.mkdirSync(folder, { recursive: true });
  for (let number = 1; number <= count; number++) {
    const file = fs.openSync(join(folder, `file-${number}.txt`), 'w');
    fs.ftruncateSync(file, number);
    fs.closeSync(file);
  }
  return folder;
}
