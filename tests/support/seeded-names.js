// Trees and queries for comparing a search by index with one that reads every name.
import { mkdirSync, utimesSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { encodeBytes } from '../../core/encode-bytes.ts';
import { seededRandom } from '../bench/trees.js';

const WORDS = [
  ...['kiln', 'Atlas', 'README', 'lib', 'x', '2024', '1.10', 'a b', '[v2]', 'what?', '50%', 'c#'],
  ...[
    'caf\u00e9',
    'cafe\u0301',
    'ÉTÉ',
    'Straße',
    'İstanbul',
    'ΟΔΟΣ',
    'οδός',
    '日本語',
    '📷',
    'ملف',
  ],
  // Bytes that are not UTF-8.
  ...['caf\udce9', '\udc93\udcfa', 'new\nline', '\uffff'],
];
const ENDS = ['', '.txt', '.tar.gz', '.ISO'];

export function seeded(seed) {
  const random = seededRandom(seed * 7919 + 13);
  const below = (count) => Math.floor(random() * count);
  return { below, pick: (choices) => choices[below(choices.length)] };
}

/** Each file is `[path, size, time]`, and no two have the same time. */
export function seededFiles(seed, count, folderCount) {
  const { below, pick } = seeded(seed);
  const folders = [''];
  while (folders.length < folderCount)
    folders.push(
      `${pick(folders.slice(0, 12))}${pick(WORDS)}${pick(['', '-', '.'])}${folders.length}/`,
    );
  return Array.from({ length: count }, (_, at) => [
    `${pick(folders)}${pick(WORDS)}${pick(['-', '_', ' '])}${pick(WORDS)}${at.toString(36)}${pick(ENDS)}`,
    below(40),
    1_500_000_000 + 60 * ((at * 7919) % count),
  ]);
}

export function writeFiles(root, files) {
  for (const [path, size, time] of files) {
    const [full, folder] = [`${root}/${path}`, dirname(`${root}/${path}`)].map((each) =>
      Buffer.from(encodeBytes(each)),
    );
    mkdirSync(folder, { recursive: true });
    writeFileSync(full, 'x'.repeat(size));
    utimesSync(full, time, time);
  }
  return root;
}

/** Parts of names of every length, globs, several words, and other spellings of the same letters. */
export function seededQueries(seed, files, count) {
  const { below, pick } = seeded(seed);
  return Array.from({ length: count }, (_, at) => {
    const letters = [...pick(files)[0].split('/').at(-1)];
    const part = (length, start = below(letters.length)) =>
      letters.slice(start, start + length).join('');
    const makers = [
      () => part(1),
      () => part(2),
      () => part(3 + below(9)),
      () => part(99, 0).toUpperCase(),
      () => part(6, 0).normalize('NFD'),
      () => `${part(4)} ${part(3)}`,
      () => `${part(3, 0)}*${part(2)}*`,
      () => `*${part(3)}?*`,
      () => `[a-l]*${part(4)}*`,
      () => `*.tar.gz ${part(4)}`,
      () => `${part(5)}qq`,
    ];
    return makers[at % makers.length]();
  }).filter((query) => query.trim());
}
