// The demo's archives and data files.
import assert from 'node:assert/strict';
import { downloadZip } from 'client-zip';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { Header } from 'tar';

/** @typedef {Record<string, string | Buffer>} Files */

const MADE = new Date(Date.UTC(2026, 9, 1, 12));

/** @param {Files} files */
export async function demoZip(files) {
  const members = Object.entries(files).map(([name, input]) => ({
    name,
    input,
    lastModified: MADE,
  }));
  return Buffer.from(await downloadZip(members).arrayBuffer());
}

/** @param {Files} files */
export function demoTar(files) {
  const blocks = Object.entries(files).flatMap(([path, content]) => {
    const bytes = Buffer.from(content);
    const header = new Header({ path, type: 'File', size: bytes.length, mode: 0o644, mtime: MADE });
    header.encode();
    assert(header.block);
    return [header.block, bytes, Buffer.alloc(-bytes.length & 511)];
  });
  return Buffer.concat([...blocks, Buffer.alloc(1024)]);
}

const SECTOR = 2048;

/**
 * ISO 9660 writes each number in both byte orders.
 * @param {number} number
 * @param {number} length
 */
function bothWays(number, length) {
  const bytes = Buffer.alloc(2 * length);
  bytes.writeUIntLE(number, 0, length);
  bytes.writeUIntBE(number, length, length);
  return bytes;
}

/**
 * @param {string} name
 * @param {number} sector
 * @param {number} size
 */
function isoRecord(name, sector, size, flags = 0) {
  const [date, nameBytes] = [Buffer.of(126, 10, 1, 12, 0, 0, 0), Buffer.alloc(name.length | 1)];
  nameBytes.write(name);
  const head = Buffer.of(33 + nameBytes.length, 0);
  return Buffer.concat([
    head,
    bothWays(sector, 4),
    bothWays(size, 4),
    date,
    Buffer.of(flags, 0, 0),
    bothWays(1, 2),
    Buffer.of(name.length),
    nameBytes,
  ]);
}

/**
 * The start of an image of `sectors`, with a README of one sector and a file of all the zeros after it.
 * @param {string} readme
 * @param {number} sectors
 */
export function demoIsoStart(readme, sectors) {
  const [primary, last, root, text, rest] = [16, 17, 18, 19, 20];
  const start = Buffer.alloc(rest * SECTOR);
  start.write('\x01CD001\x01', primary * SECTOR, 'latin1');
  bothWays(sectors, 4).copy(start, primary * SECTOR + 80);
  bothWays(SECTOR, 2).copy(start, primary * SECTOR + 128);
  isoRecord('\0', root, SECTOR, 2).copy(start, primary * SECTOR + 156);
  start.write('\xffCD001\x01', last * SECTOR, 'latin1');
  Buffer.concat([
    isoRecord('\0', root, SECTOR, 2),
    isoRecord('\x01', root, SECTOR, 2),
    isoRecord('README.MD;1', text, Buffer.byteLength(readme)),
    isoRecord('SYSTEM.IMG;1', rest, (sectors - rest) * SECTOR),
  ]).copy(start, root * SECTOR);
  start.write(readme, text * SECTOR);
  return start;
}

/** @param {string} csv */
export function demoParquet(csv) {
  const [head = [], ...rows] = csv
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  const columnData = head.map((name, at) => ({
    name,
    data: rows.map((row) => (at < 2 ? row[at] : Number(row[at]))),
  }));
  return Buffer.from(parquetWriteBuffer({ columnData }));
}

const LEVELS = ['\x1b[32mINFO\x1b[0m ', '\x1b[32mINFO\x1b[0m ', '\x1b[33mWARN\x1b[0m '];

export const LOG = Array.from({ length: 300 }, (_, step) => {
  const time = new Date(MADE.getTime() + 7000 * step).toISOString().slice(11, 19);
  return `${time} ${LEVELS[(step * step) % 7] ?? LEVELS[0]} tile ${step + 1} of 300 rendered\n`;
}).join('');

export const NOTEBOOK = JSON.stringify({
  nbformat: 4,
  nbformat_minor: 4,
  metadata: {},
  cells: [
    {
      cell_type: 'markdown',
      metadata: {},
      source: '# Rain\n\nHow many days does `readings.csv` cover?',
    },
    {
      cell_type: 'code',
      metadata: {},
      execution_count: 1,
      source: 'import csv\nprint(len(list(csv.DictReader(open("readings.csv")))))',
      outputs: [{ output_type: 'stream', name: 'stdout', text: '60\n' }],
    },
  ],
});

const CONTROL = `Package: atlas
Version: 2.0.0
Architecture: amd64
Installed-Size: 47168
Depends: libc6 (>= 2.36), rsync
Description: draws maps from weather readings
 Atlas turns the daily readings of weather stations into maps.
 .
 This package is a made-up example.
`;

/**
 * The start of a package of `size` bytes. The zeros after it pad its data.tar.
 * @param {Files} files
 * @param {number} size
 */
export function demoDebStart(files, size) {
  /** @type {(name: string, length: number) => Buffer} */
  const header = (name, length) =>
    Buffer.from(
      `${name.padEnd(16)}${'0'.padEnd(12)}0     0     100644  ${`${length}`.padEnd(10)}\`\n`,
    );
  /** @type {(name: string, content: string | Buffer) => Buffer[]} */
  const part = (name, content) => [header(name, content.length), Buffer.from(content)];
  const control = demoTar({
    './control': CONTROL,
    './postinst': '#!/bin/sh\necho "Atlas is ready"\n',
  });
  const start = Buffer.concat([
    Buffer.from('!<arch>\n'),
    ...part('debian-binary', '2.0\n'),
    ...part('control.tar', control),
  ]);
  return Buffer.concat([start, header('data.tar', size - start.length - 60), demoTar(files)]);
}

/** About 7 MB, with one line worth finding near its end. */
export function longLog() {
  const lines = Array.from({ length: 120_000 }, (_, at) => {
    const time = new Date(Date.UTC(2026, 10, 1) + at * 17_000).toISOString().slice(0, 19);
    return at === 110_000
      ? `${time} ERROR checksum mismatch in tile 4711`
      : `${time} INFO synced tile ${at} from north`;
  });
  return `${lines.join('\n')}\n`;
}
