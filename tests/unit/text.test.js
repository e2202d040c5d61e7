import { expect, test } from '@playwright/test';
import fc from 'fast-check';
import { findChecksum } from '../../client/features/details/parse-checksums.ts';
import { parseDescriptions } from '../../client/features/notes/descriptions.ts';
import { parseSubtitles } from '../../client/features/video/subtitles.ts';
import { decodeText } from '../../client/source/bytes/decode-text.ts';
import { playlist } from '../../client/source/saving/playlist.ts';
import { isIndexName, refusalOf } from '../../client/source/writing/names.ts';
import { nextName } from '../../core/manage.ts';
import { holds } from '../support/property.js';
import { SAVED_AS } from '../support/saved-as.js';

for (const [form, save] of Object.entries(SAVED_AS)) {
  test(`text saved as ${form} reads the same`, () => {
    expect(decodeText(save('# Café\nüber alles\n'))).toBe('# Café\nüber alles\n');
  });
}

test('a part of a UTF-8 file loses only its cut characters', () => {
  const text = 'é日📷'.repeat(8);
  holds(fc.nat(20), fc.integer({ min: 40, max: 72 }), (start, end) => {
    const part = decodeText(Buffer.from(text).subarray(start, end), { start: true, end: true });
    expect(text).toContain(part);
    expect(Buffer.byteLength(part)).toBeGreaterThanOrEqual(end - start - 6);
  });
});

test('one damaged byte leaves the rest of a UTF-8 file readable', () => {
  expect(decodeText(Buffer.concat([Buffer.from('été '), Buffer.from([0xff])]))).toBe('été \ufffd');
});

test('descript.ion', () => {
  const found = parseDescriptions(
    'a.txt First one \n"b c.txt"\tTwo\\nlines\x04\xc2\nbare\n\ncaf\u00e9 Third',
  );
  expect([
    found.get('a.txt'),
    found.get('b c.txt'),
    found.get('bare'),
    found.get('cafe\u0301'),
  ]).toEqual(['First one', 'Two lines', undefined, 'Third']);
});

test('checksum files of GNU and BSD', () => {
  const [a, b, c, d] = [...'abcd'].map((digit) => digit.repeat(64));
  const list = `# comment\n${a}  one.iso\n${b.toUpperCase()} *./two  2.iso \nSHA256 (three (3).iso) = ${c}\n\\${d}  line\\nbreak\n`;
  const names = ['one.iso', 'two  2.iso', 'three (3).iso', 'line\nbreak', 'ne.iso'];
  expect(names.map((name) => findChecksum(list, name, false))).toEqual([a, b, c, d, undefined]);
  expect([
    findChecksum(`${a}\n`, 'x', true),
    findChecksum(`${a}  /build/x`, 'x', true),
    findChecksum(`${a}  y`, 'x', false),
  ]).toEqual([a, a, undefined]);
});

test('SubRip and WebVTT give the same cues', () => {
  const cues = [{ start: 1.5, end: 62, text: 'One\nTwo' }];
  expect(parseSubtitles('1\n00:00:01,500 --> 00:01:02,000\nOne\nTwo\n\n')).toEqual(cues);
  expect(parseSubtitles('WEBVTT\n\nNOTE x\n\n00:01.500 --> 01:02.000 line:0\nOne\nTwo')).toEqual(
    cues,
  );
});

test('a name cannot add a line to a playlist', () => {
  expect(playlist([{ name: 'a\nhttp://x/.mp3', url: 'u' }])).toBe(
    '#EXTM3U\n#EXTINF:-1,a http://x/.mp3\nu\n',
  );
});

test('upload names', () => {
  expect(['a.txt', 'a (9).tar.gz', 'v1.0/bare'].map(nextName)).toEqual([
    'a (2).txt',
    'a (10).tar.gz',
    'v1.0/bare (2)',
  ]);
  expect(
    ['.env', 'a/.git/x', 'Index.HTML', '_autoindex/x', 'index/a', 'my.index.txt'].map(
      (path) => Boolean(refusalOf(path)) || isIndexName(path),
    ),
  ).toEqual([true, true, true, true, false, false]);
});
