// The demo's archives and data files.
import { downloadZip } from 'client-zip';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { Header } from 'tar';

const MADE = new Date(Date.UTC(2026, 9, 1, 12));

export async function demoZip(files) {
  const members = Object.entries(files).map(([name, input]) => ({
    name,
    input,
    lastModified: MADE,
  }));
  return Buffer.from(await downloadZip(members).arrayBuffer());
}

export function demoTar(files) {
  const blocks = Object.entries(files).flatMap(([path, content]) => {
    const bytes = Buffer.from(content);
    const header = new Header({ path, type: 'File', size: bytes.length, mode: 0o644, mtime: MADE });
    header.encode();
    return [header.block, bytes, Buffer.alloc(-bytes.length & 511)];
  });
  return Buffer.concat([...blocks, Buffer.alloc(1024)]);
}

export function demoParquet(csv) {
  const [head, ...rows] = csv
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
