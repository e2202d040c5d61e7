// The files of the jobs. Each comes as `old` and as `new`, which is larger and differs throughout.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { demoTar, demoZip } from '../../scripts/demo/demo-data.mjs';
import { noise } from '../support/archives.js';
import { buildIndex, indexIn } from '../support/search-index.js';
import { scratch, tree } from '../support/trees.js';

export const sha256 = (bytes) => createHash('sha256').update(bytes).digest('hex');

/** So many of something in each version. */
export const countOf = (word, old) => (word === 'old' ? old : old * 1.25);

/** Lines that do not pack, so that every file takes several requests. */
export function records(word, old) {
  const hex = noise(12 * countOf(word, old), word).toString('hex');
  return hex.match(/.{24}/g).map((token, at) => `${word}-${at + 1},${token}`);
}

export const text = (word, old = 30_000) => Buffer.from(`${records(word, old).join('\n')}\n`);

export const filler = (word) => noise(countOf(word, 400_000), word);

export const zip = (word) => demoZip({ 'a.bin': filler(word), 'b.txt': text(word, 8000) });

export const tarGz = (word) =>
  gzipSync(demoTar({ 'a.bin': filler(word), [`${word}.txt`]: text(word, 8000) }));

export function parquet(word) {
  const columnData = [{ name: 'record', data: records(word, 30_000), type: 'STRING' }];
  return Buffer.from(parquetWriteBuffer({ columnData, rowGroupSize: 10_000 }));
}

const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const relation = (type, target) =>
  Buffer.from(`<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
    <Relationship Id="r1" Type="${RELATIONS}/${type}" Target="${target}"/></Relationships>`);

export function xlsx(word) {
  const rows = ['record', ...records(word, 8000)].map(
    (cell) => `<row><c t="inlineStr"><is><t>${cell}</t></is></c></row>`,
  );
  return demoZip({
    '_rels/.rels': relation('officeDocument', 'xl/workbook.xml'),
    'xl/_rels/workbook.xml.rels': relation('worksheet', 'sheet.xml'),
    'xl/workbook.xml': Buffer.from(
      `<workbook xmlns:r="${RELATIONS}"><sheets><sheet name="A" r:id="r1"/></sheets></workbook>`,
    ),
    'xl/sheet.xml': Buffer.from(`<worksheet><sheetData>${rows.join('')}</sheetData></worksheet>`),
  });
}

export const docx = (word) =>
  demoZip({
    '_rels/.rels': relation('officeDocument', 'word/document.xml'),
    'word/media/a.bin': filler(word),
    'word/document.xml': Buffer.from(
      `<w:document xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main">
      <w:body><w:p><w:r><w:t>The ${word} text</w:t></w:r></w:p></w:body></w:document>`,
    ),
  });

export const notebook = (word) =>
  Buffer.from(
    JSON.stringify({
      metadata: { filler: filler(word).toString('hex') },
      cells: [{ cell_type: 'markdown', source: `The ${word} text` }],
    }),
  );

/** What ffmpeg makes of this source and these options. */
export function encoded(name, source, ...options) {
  const path = `${scratch()}/${name}`;
  execFileSync('ffmpeg', ['-v', 'error', '-f', 'lavfi', '-i', source, ...options, path]);
  return readFileSync(path);
}

const GRAIN = 'noise=alls=100:allf=t';

export const photo = (word) =>
  encoded(
    'a.jpg',
    `color=gray:s=${countOf(word, 640)}x480,${GRAIN}`,
    '-frames:v',
    '1',
    '-q:v',
    '1',
  );

export const video = (word) =>
  encoded(
    'a.mp4',
    `color=gray:s=160x120:d=${countOf(word, 0.8)}:r=20,${GRAIN}`,
    '-movflags',
    'faststart',
  );

export const track = (word) => encoded('a.wav', `sine=d=${countOf(word, 0.8)}:r=192000`);

export const FOLDERS = Object.fromEntries(
  Array.from({ length: 9 }, (_, at) => [`sub/${at % 3}/${at}/hit${at}.txt`, 'bytes']),
);

/** Long names that do not pack, in old and empty files. */
const fillers = (count) =>
  noise(100 * count)
    .toString('hex')
    .match(/.{200}/g)
    .map((name, at) => [`sub/${at % 3}/${name}`, { mtime: 0 }]);

export const INDEXED = { ...FOLDERS, ...Object.fromEntries(fillers(1500)) };

/** Both versions give the same results, so that a mixture is all that can be wrong. */
export async function searchIndex(word) {
  const root = tree({ ...FOLDERS, ...Object.fromEntries(fillers(countOf(word, 1500))) });
  await buildIndex(root);
  return indexIn(root);
}
