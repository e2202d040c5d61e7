// The made-up archive that `npm start` shows.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, truncateSync, utimesSync, writeFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { ROOT } from '../project.mjs';
import {
  demoDebStart,
  demoIsoStart,
  demoParquet,
  demoTar,
  demoZip,
  LOG,
  longLog,
  NOTEBOOK,
} from './demo-data.mjs';
import { landscape, onePagePdf, tone } from './demo-media.mjs';

/** @typedef {[name: string, content: string | Buffer, size?: number]} DemoFile */

const README = `# A demo archive

Everything here is made up, and the large files hold only zeros.

- Press <kbd>/</kbd> to search all folders, with text or a glob such as \`*.iso\`, and <kbd>?</kbd> for all keys.
- [photos](photos/) opens as a grid, [sounds](sounds/) is an album, and [nightly](nightly/) has 5,000 entries.
- In [releases](releases/), the # beside a file leads to its checksum, and the eye shows what is inside.
- [datasets](datasets/) has CSV, Parquet and a notebook, and [logs](logs/) a log to follow.
`;

const CONFIG = `const AUTOINDEX_CONFIG = {
  siteTitle: 'Demo archive',
  searchIndex: true,
};
`;

const SCRIPT = `#!/bin/sh
# Keeps a local copy of the releases up to date.
set -eu
url="\${1:?usage: mirror.sh URL}"
wget --mirror --no-parent --reject 'index.html*' "$url/releases/"
`;

const CHANGELOG = `atlas (2.0.0) stable; urgency=medium

  * Maps are drawn in tiles, so that large ones fit into memory.
  * The readings now include rain.

atlas (1.10.0) stable; urgency=low

  * mirror.sh takes the address as an argument.
`;

const PLACES = [
  'dawn',
  'fjord',
  'dunes',
  'valley',
  'dusk',
  'ridge',
  'lake',
  'mesa',
  'forest',
  'haze',
  'cove',
  'tundra',
  'delta',
  'moor',
  'pass',
];

function readings() {
  const rows = Array.from({ length: 60 }, (_, day) => {
    const date = new Date(Date.UTC(2026, 0, day + 1)).toISOString().slice(0, 10);
    return `${date},north,${(4 + 6 * Math.sin(day / 9)).toFixed(1)},${(day * 7) % 13}`;
  });
  return `date,station,celsius,rain_mm\n${rows.join('\n')}\n`;
}

const DEB_BYTES = 48_300_000;
const ISO_SECTORS = 720_000;
const VERSIONS = ['1.2.0', '1.9.0', '1.10.0', '2.0.0-rc1', '2.0.0'];

/**
 * Names and contents. A size after those makes a sparse file.
 * @returns {Promise<DemoFile[]>}
 */
async function demoFiles() {
  /** @param {string} version */
  const source = (version) => ({
    [`atlas-${version}/README.md`]: `# Atlas ${version}\n\nStart with [the script](bin/mirror.sh).\n`,
    [`atlas-${version}/bin/mirror.sh`]: SCRIPT,
    [`atlas-${version}/data/readings.csv`]: readings(),
    [`atlas-${version}/data/valley.png`]: landscape(3),
  });
  /** @type {DemoFile[]} */
  const releases = VERSIONS.map((version) => [
    `releases/atlas-${version}.tar.gz`,
    gzipSync(demoTar(source(version))),
  ]);
  const installed = {
    './usr/bin/atlas-mirror': SCRIPT,
    './usr/share/doc/atlas/changelog.gz': gzipSync(CHANGELOG),
  };
  const pages = [1, 2, 3].map((number) => [`page-${number}.png`, landscape(number, 400, 600)]);
  const sums = releases.map(
    ([name, content]) =>
      `${createHash('sha256').update(content).digest('hex')}  ${basename(name)}\n`,
  );
  /** @type {DemoFile[]} */
  const photos = PLACES.map((place, at) => [`photos/${place}.png`, landscape(at)]);
  /** @type {DemoFile[]} */
  const sounds = [262, 330, 392].map((hertz, at) => [
    `sounds/${at + 1} - ${hertz} Hz.wav`,
    tone(hertz, 20),
  ]);
  /** @type {DemoFile[]} */
  const nightly = Array.from({ length: 5000 }, (_, at) => [
    `nightly/build-${at + 1}.tar.xz`,
    '',
    9e6 + ((at * 7919) % 4e6),
  ]);
  return [
    ['README.md', README],
    ['_autoindex/_autoindex-config.js', CONFIG],
    ['atlas-2.0.0-amd64.iso', demoIsoStart('# Atlas 2.0.0\n', ISO_SECTORS), ISO_SECTORS * 2048],
    ['atlas_2.0.0_amd64.deb', demoDebStart(installed, DEB_BYTES), DEB_BYTES],
    ['atlas-2.0.0.zip', await demoZip(source('2.0.0'))],
    ['changelog.gz', gzipSync(CHANGELOG)],
    ['sketchbook.cbz', await demoZip(Object.fromEntries(pages))],
    ['logs/build.log', LOG],
    ['logs/sync.log', longLog()],
    ['logs/build.log.1.gz', gzipSync(LOG)],
    ['datasets/readings.parquet', demoParquet(readings())],
    ['datasets/rain.ipynb', NOTEBOOK],
    ['handbook.pdf', onePagePdf('The Atlas handbook')],
    ['mirror.sh', SCRIPT],
    ['poster.png', landscape(2, 1200, 800)],
    ['datasets/readings.csv', readings()],
    [
      'datasets/stations.json',
      `${JSON.stringify([{ id: 'north', altitude: 412, active: true }], null, 2)}\n`,
    ],
    [
      'datasets/descript.ion',
      'readings.csv Daily temperature and rain\nstations.json Where they were taken\n',
    ],
    ['releases/SHA256SUMS', sums.join('')],
    ...releases,
    ...photos,
    ['sounds/cover.png', landscape(4, 600, 600)],
    ...sounds,
    ...nightly,
  ];
}

/**
 * In seconds. Releases are in the order of their versions, and other files have any age.
 * @param {string} name
 */
function ageOf(name) {
  const later = VERSIONS.toReversed().findIndex((version) => name.endsWith(`-${version}.tar.gz`));
  if (later >= 0) return (later + 1) * 40 * 86_400;
  return createHash('sha256').update(name).digest().readUInt32BE() % (300 * 86_400);
}

/** @param {string} root */
export async function writeDemoTree(root) {
  for (const [name, content, size] of await demoFiles()) {
    const path = join(root, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
    if (size) truncateSync(path, size);
  }
  for (const name of readdirSync(root, { recursive: true, encoding: 'utf8' })) {
    const time = Date.UTC(2026, 10, 30) / 1000 - ageOf(name);
    utimesSync(join(root, name), time, time);
  }
  const index = [
    join(ROOT, 'dist/cli.cjs'),
    'index',
    root,
    '--quiet',
    '--nginx-user',
    userInfo().username,
  ];
  execFileSync(process.execPath, index);
}
