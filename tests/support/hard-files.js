// Files that can freeze a tab. `scale` 1 is the full size, and the benchmark also tries a tenth.
import { deflateSync, gzipSync } from 'node:zlib';
import { pngOf } from '../../scripts/demo/demo-media.mjs';
import { noise } from './archives.js';

const times = (count, text) => text.repeat(Math.ceil(count));
const HASH = 'ab'.repeat(32);
const PLAIN = 'It is shown as plain text.';

const section = (at) =>
  `## Part ${at}\n\nSome *words*, a [link](part-${at}.md) and \`code\`. ${times(5, 'The kiln is fired twice a week. ')}\n\n- one\n- two\n\n`;

/** A black PNG of one bit for each pixel. */
export const hugePng = (side) =>
  pngOf(
    side,
    side,
    [1, 0],
    deflateSync(Buffer.alloc((Math.ceil(side / 8) + 1) * side), { level: 1 }),
  );

/**
 * Each has the `name` and `content` of a file, and a `text` or `selector` that shows when the page is done
 * with it. A preview opens the file, and otherwise its folder is opened.
 */
export const HARD_FILES = {
  'a table of 1,024 columns and 2,048 short rows': {
    name: 'README.md',
    content: (scale) => `${times(1024, '|a')}\n${times(1024, '|-')}\n${times(2048 * scale, 'x\n')}`,
    text: PLAIN,
  },
  'a word with a colon and 250 KB of hex': {
    name: 'README.md',
    content: (scale) => `payload:${noise(125_000 * scale).toString('hex')}`,
    text: 'payload:',
  },
  'C code in lines of 1,990 letters': {
    name: 'README.md',
    content: (scale) => `\`\`\`c\n${times(125 * scale, `${times(1990, 'a')}\n`)}\`\`\`\n`,
    selector: '.prose pre',
  },
  'a checksum list with 4,400 spaces in each line': {
    name: 'SHA256SUMS',
    content: (scale) => `${times(230 * scale, `a${times(4400, ' ')}b\n`)}${HASH}  a.iso\n`,
    selector: '[aria-label^="Has a checksum"]',
  },
  'a descript.ion of combining marks': {
    name: 'descript.ion',
    content: (scale) =>
      `a${times(30_000 * scale, '\u0301\u0316\u0327\u0334')} marks\na.iso The image\n`,
    text: 'The image',
  },
  'an ordinary README of 250 KB': {
    name: 'README.md',
    content: (scale) => Array.from({ length: 1000 * scale }, (_, at) => section(at)).join(''),
    selector: '.prose h2',
  },
  'a CSV of 100,000 columns': {
    name: 'a.csv',
    isPreview: true,
    content: (scale) => times(5, `${times(100_000 * scale - 1, 'a,')}a\n`),
    selector: '.data td',
  },
  'Markdown of 20,000 quote marks': {
    name: 'a.md',
    isPreview: true,
    content: (scale) => `${times(20_000 * scale, '>')} deep`,
    text: PLAIN,
  },
  'a gzip of 400,000 empty members': {
    name: 'a.txt.gz',
    isPreview: true,
    content: (scale) =>
      Buffer.concat([...Array(400_000 * scale).fill(gzipSync('')), gzipSync('The end')]),
    text: 'The end',
  },
  'a PNG of 20,000 × 20,000': {
    name: 'a.png',
    isPreview: true,
    // Any size past the limit costs the same.
    content: () => hugePng(20_000),
    text: '20,000 × 20,000 pixels',
  },
};

export const pathOf = ({ name, isPreview }) => (isPreview ? `/?preview=${name}` : '/');

export const filesOf = ({ name, content }, scale = 1) => ({ 'a.iso': '', [name]: content(scale) });

export const outcomeOf = (page, { text, selector }) =>
  (text ? page.getByText(text) : page.locator(selector)).first();
