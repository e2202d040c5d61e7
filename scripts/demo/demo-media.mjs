// Small real media files, computed, for the demo tree and the tests.
import assert from 'node:assert/strict';
import { deflateSync, gzipSync } from 'node:zlib';

/** @type {(value: number) => Buffer} */
const uint32 = (value) => Buffer.from([value >>> 24, value >>> 16, value >>> 8, value]);

/**
 * @param {string} type
 * @param {Buffer} data
 */
function pngChunk(type, data) {
  const body = Buffer.concat([Buffer.from(type), data]);
  // A gzip stream ends in the same CRC-32 that PNG wants.
  const crc = gzipSync(body, { level: 0 }).subarray(-8, -4).reverse();
  return Buffer.concat([uint32(data.length), body, crc]);
}

/**
 * `format` is the bit depth and the colour type, and `packed` the deflated rows.
 * @type {(width: number, height: number, format: number[], packed: Buffer) => Buffer}
 */
export const pngOf = (width, height, format, packed) =>
  Buffer.concat([
    Buffer.from('89504e470d0a1a0a', 'hex'),
    pngChunk(
      'IHDR',
      Buffer.concat([uint32(width), uint32(height), Buffer.from([...format, 0, 0, 0])]),
    ),
    pngChunk('IDAT', packed),
    pngChunk('IEND', Buffer.alloc(0)),
  ]);

/** @type {[glow: number[], sky: number[], ground: number[]][]} */
const SKIES = [
  [
    [255, 196, 140],
    [92, 84, 160],
    [34, 36, 78],
  ],
  [
    [214, 240, 255],
    [74, 150, 224],
    [22, 74, 84],
  ],
  [
    [255, 226, 160],
    [232, 110, 92],
    [74, 34, 62],
  ],
  [
    [226, 246, 226],
    [112, 186, 186],
    [24, 72, 52],
  ],
  [
    [250, 206, 222],
    [116, 104, 204],
    [40, 32, 92],
  ],
];

/** @type {(from: number[], to: number[], share: number) => number[]} */
const mix = (from, to, share) =>
  from.map((value, at) => value + ((to[at] ?? value) - value) * share);

/**
 * A PNG of hills under a sun. Each seed gives another.
 * @param {number} seed
 */
export function landscape(seed, width = 720, height = 480) {
  const colours = SKIES[seed % SKIES.length];
  assert(colours, 'The seed must be a whole number, and not negative.');
  const [glow, sky, ground] = colours;
  const sun = { x: 0.2 + ((seed * 0.37) % 0.6), y: 0.22 + ((seed * 0.11) % 0.16) };
  const pixels = Buffer.alloc((width * 3 + 1) * height);
  for (let column = 0; column < width; column++) {
    const x = column / width;
    const ridges = [1, 2, 3, 4].map(
      (n) =>
        0.38 +
        n * 0.12 +
        0.05 * Math.sin(x * (3 + n) + seed * n * 1.7) +
        0.015 * Math.sin(x * 17 + seed + n),
    );
    for (let row = 0; row < height; row++) {
      const y = row / height;
      /** @type {(distance: number) => number} */
      const cover = (distance) => Math.min(Math.max(distance * height, 0), 1);
      let colour = mix(sky, glow, Math.min(y / 0.55, 1));
      colour = mix(
        colour,
        [255, 250, 232],
        cover(0.07 - Math.hypot((x - sun.x) * (width / height), y - sun.y)),
      );
      for (const [at, ridge] of ridges.entries()) {
        if (y > ridge)
          colour = mix(colour, mix(mix(glow, sky, 0.6), ground, (at + 1) / 4), cover(y - ridge));
      }
      pixels.set(colour, row * (width * 3 + 1) + 1 + column * 3);
    }
  }
  return pngOf(width, height, [8, 2], deflateSync(pixels));
}

/**
 * A WAV of one fading tone.
 * @param {number} hertz
 * @param {number} seconds
 */
export function tone(hertz, seconds) {
  const rate = 8000;
  const samples = Buffer.from(
    Array.from(
      { length: rate * seconds },
      (_, at) => 128 + 40 * (1 - at / rate / seconds) * Math.sin((2 * Math.PI * hertz * at) / rate),
    ),
  );
  /** @type {(value: number) => Buffer} */
  const little = (value) => uint32(value).reverse();
  const format = [
    little(16),
    Buffer.from([1, 0, 1, 0]),
    little(rate),
    little(rate),
    Buffer.from([1, 0, 8, 0]),
  ];
  return Buffer.concat([
    Buffer.from('RIFF'),
    little(36 + samples.length),
    Buffer.from('WAVEfmt '),
    ...format,
    Buffer.from('data'),
    little(samples.length),
    samples,
  ]);
}

/**
 * A PDF of one page with one line of ASCII text.
 * @param {string} line
 */
export function onePagePdf(line) {
  const text = `BT /F1 24 Tf 72 760 Td (${line}) Tj ET`;
  const objects = [
    '<< /Type /Catalog /Pages 2 0 R >>',
    '<< /Type /Pages /Kids [3 0 R] /Count 1 >>',
    '<< /Type /Page /Parent 2 0 R /MediaBox [0 0 595 842] /Contents 4 0 R /Resources << /Font << /F1 5 0 R >> >> >>',
    `<< /Length ${text.length} >>\nstream\n${text}\nendstream`,
    '<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica >>',
  ];
  let pdf = '%PDF-1.4\n';
  let table = 'xref\n0 6\n0000000000 65535 f \n';
  for (const [at, object] of objects.entries()) {
    table += `${String(pdf.length).padStart(10, '0')} 00000 n \n`;
    pdf += `${at + 1} 0 obj\n${object}\nendobj\n`;
  }
  return `${pdf}${table}trailer\n<< /Size 6 /Root 1 0 R >>\nstartxref\n${pdf.length}\n%%EOF\n`;
}
