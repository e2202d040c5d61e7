import { expect, test } from '@playwright/test';
import fc from 'fast-check';
import { parseTable } from '../../client/features/data-table/parse-table.ts';
import { findChecksum } from '../../client/features/details/parse-checksums.ts';
import { parseSubtitles } from '../../client/features/video/subtitles.ts';
import { orientationOf } from '../../client/source/bytes/exif.ts';
import { COMPANION_NAME } from '../../core/window.ts';
import { holds, nameBytes, textOf } from '../support/property.js';

test('checksum lists are known by their usual names', () => {
  const lists = `SHA256SUMS SHA512SUMS SHA1SUMS MD5SUMS SHASUMS256.txt SHASUMS256.txt.asc sha256sums.asc
    md5sum.txt CHECKSUM Kiln-41-x86_64-CHECKSUM kiln_1.0_checksums.txt kiln_1.0_SHA256SUMS SHA256
    CHECKSUM.SHA512-Kiln-14.1-amd64 a.iso.DIGESTS a.iso.sha512 a.iso.sha256sum a.zip.sha256.txt a.jar.md5`;
  expect(lists.split(/\s+/).filter((name) => !COMPANION_NAME.test(name))).toEqual([]);
  const others = ['SHA256SUMS.gpg', 'B2SUMS', 'possums', 'sha256.c', 'checksum.py', 'marsha'];
  expect(others.filter((name) => COMPANION_NAME.test(name))).toEqual([]);
});

test('a hash is found in each usual format, and the strongest wins', () => {
  const [md5, sha1, sha256, sha512] = [32, 40, 64, 128].map((length) => 'ab12'.repeat(length / 4));
  const other = 'c'.repeat(128);
  const groups = sha512.toUpperCase().match(/.{8}/g);
  for (const [text, hash] of [
    [
      `-----BEGIN PGP SIGNED MESSAGE-----\nHash: SHA256\n\n# a.iso: 5 bytes\nSHA256 (a.iso) = ${sha256}\n`,
      sha256,
    ],
    [`MD5 (a.iso) = ${md5}\nSHA512 (a.iso) = ${sha512}\nSHA1 (a.iso) = ${sha1}`, sha512],
    [`SHA2-256(a.iso)= ${sha256}`, sha256],
    [`${md5} a.iso`, md5],
    [`a.iso ${sha1}`, sha1],
    [`sha256:${sha256}  a.iso`, sha256],
    [`${sha256}  dist/a.iso\n${other}  dist/b.iso`, sha256],
    [`${sha256}  x86/a.iso\n${sha256}  arm/a.iso`, undefined],
    [`a.iso: ${groups.slice(0, 6).join(' ')}\n       ${groups.slice(6).join(' ')}\n`, sha512],
    [
      `SHA256 hash of a.iso:\n${sha256}\nCertUtil: -hashfile command completed successfully.`,
      sha256,
    ],
    [`Algorithm Hash Path\n--- --- ---\nSHA256   ${sha256.toUpperCase()}   C:\\out\\a.iso`, sha256],
    [`# BLAKE2B HASH\n${other}  a.iso\n# SHA512 HASH\n${sha512}  a.iso`, sha512],
    [`BLAKE2b (a.iso) = ${other}\nSHA3-512 (a.iso) = ${other}`, undefined],
    [`${'a'.repeat(96)}  a.iso`, undefined],
  ])
    expect(findChecksum(text, 'a.iso', false), text).toBe(hash);
});

test('cues lose the codes of other formats', () => {
  const text =
    '1\n0:00:01,0 --> 0:00:02,0\n{\\an8}<font color="red">One</font><br>2 < 3\n2\n0:00:03 --> 0:00:04\n\n<I>Two</I>\n\n3\n0:00:05,0 --> 0:00:06,0\n\n4\n0:00:07,0 --> 0:00:08,0\n1984\n';
  expect(parseSubtitles(text)).toEqual([
    { start: 1, end: 2, text: 'One\n2 &lt; 3', isAtTop: true },
    { start: 3, end: 4, text: '<i>Two</i>' },
    { start: 7, end: 8, text: '1984' },
  ]);
});

test('no text makes a reader throw', () => {
  const pieces = [
    ...'\n\n,;"#\\ (a1',
    ' --> ',
    '0:01,5',
    'SHA256',
    ') = ',
    'a'.repeat(32),
    '{\\an8',
  ];
  holds(textOf(pieces, 30), (text) => {
    expect(parseTable(text, false).head.comments).toBeInstanceOf(Array);
    expect(parseSubtitles(text)).toBeInstanceOf(Array);
    expect(findChecksum(text, 'x', true) ?? '').toMatch(/^[\da-f]*$/);
  });
});

test('any bytes give an orientation', async () => {
  const start = Buffer.from('\xff\xd8\xff\xe1\x00\x20Exif\0\0II*\0\x08\0\0\0', 'latin1');
  for (const rest of fc.sample(nameBytes, { seed: 1, numRuns: 200 })) {
    const bytes = Buffer.concat([start.subarray(0, rest[0] % 24), rest]);
    const read = async (from, length) => ({ bytes: bytes.subarray(from, from + length) });
    expect(`${await orientationOf({ read })}`).toMatch(/^[1-8]$/);
  }
});
