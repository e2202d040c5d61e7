// What an answer means, against RFC 9110 and the Fetch standard.

import fc from 'fast-check';
import { pieceOf } from '../../client/source/answers/piece.ts';
import { standInOf } from '../../client/source/answers/stand-in.ts';
import { failureOf, waitOf } from '../../client/source/answers/status.ts';
import { isSameVersion, stampOf, versionOf } from '../../client/source/answers/version.ts';
import { fitsListedSize, isAsListed } from '../../core/as-listed.ts';
import { holds } from '../support/property.js';
import { expect, test } from '../support/test.js';

const answer = (status, headers = {}, more = {}) => ({
  status,
  headers: new Headers(headers),
  type: 'basic',
  ...more,
});
const DATE = 'Tue, 02 Feb 2021 10:26:42 GMT';

test('every status is a success or one typed failure', () => {
  const kinds = {
    loginExpired: [401, 511],
    gone: [404, 410],
    busy: [429, 503],
    refused: [300, 304, 400, 403, 405, 416, 418, 500, 502, 599],
  };
  for (const [kind, statuses] of Object.entries(kinds))
    for (const status of statuses)
      expect(failureOf(answer(status))).toMatchObject({ kind, status });
  expect(failureOf(answer(206))).toBeUndefined();
  expect(failureOf(answer(0, {}, { type: 'opaqueredirect' })).kind).toBe('loginExpired');
  expect(failureOf(answer(403, { 'cf-mitigated': 'challenge' })).kind).toBe('standInPage');
});

test("a date in Retry-After is measured on the server's clock, however wrong that is", () => {
  holds(
    fc.integer({ min: -86_400, max: 86_400 }),
    fc.integer({ min: 1, max: 120 }),
    (skew, wait) => {
      const now = Date.parse(DATE) + 1000 * skew;
      const [date, later] = [now, now + 1000 * wait].map((time) => new Date(time).toUTCString());
      return waitOf(new Headers({ date, 'retry-after': later })) === 1000 * wait;
    },
  );
  const waits = ['7', '0', '-1', 'soon', DATE].map((value) =>
    waitOf(new Headers({ 'retry-after': value })),
  );
  expect(waits).toEqual([7000, undefined, undefined, undefined, undefined]);
});

test('a size is never taken from a piece', () => {
  const length = { 'content-length': '100' };
  for (const piece of [
    pieceOf(answer(206, { ...length, 'content-range': 'bytes 0-99/*' }), 0),
    pieceOf(answer(206, length, { type: 'cors' }), 0),
    pieceOf(answer(200, { ...length, 'content-encoding': 'gzip' }), 0),
    pieceOf(answer(200, length, { type: 'cors' })),
    pieceOf(answer(200), 0),
    pieceOf(answer(416, length), 500),
  ])
    expect(piece.version.size).toBeUndefined();
  expect(pieceOf(answer(200, length), 50)).toMatchObject({ start: 0, version: { size: 100 } });
  expect(pieceOf(answer(416, { 'content-range': 'bytes */7' }), 7).version.size).toBe(7);
});

test('a Content-Range is accepted only if it is valid and holds the first byte asked for', () => {
  const small = fc.nat(12);
  holds(small, small, small, small, (first, last, size, from) => {
    const read = () =>
      pieceOf(answer(206, { 'content-range': `BYTES ${first}-${last}/${size}` }), from);
    if (first <= from && from <= last && last < size)
      expect(read()).toMatchObject({ start: first, end: last + 1, version: { size } });
    else expect(read).toThrow('badAnswer');
  });
  for (const [status, headers, from] of [
    [206, {}, 0],
    [206, { 'content-range': 'items 0-9/10' }, 0],
    [206, { 'content-range': 'bytes 0-9/10' }, undefined],
    [416, { 'content-range': 'bytes */10' }, 5],
    [204, {}, 0],
    [202, {}, 0],
  ])
    expect(() => pieceOf(answer(status, headers), from)).toThrow('badAnswer');
});

test('a version differs in any part that both answers have', () => {
  const of = (headers, size) => versionOf(new Headers(headers), size);
  const first = of({ etag: '"a"', 'last-modified': DATE }, 5);
  for (const same of [of({ etag: 'W/"a"' }), of({ etag: '"a-gzip"' }), of({}, 5)])
    expect(isSameVersion(first, same)).toBe(true);
  const later = DATE.replace(':42', ':43');
  for (const other of [of({ etag: '"b"' }, 5), of({ 'last-modified': later }), of({}, 6)])
    expect(isSameVersion(first, other)).toBe(false);
});

test('a size that nginx has rounded fits the true one, and no other unit', () => {
  holds(fc.integer({ min: 10_000, max: 2 ** 40 }), (size) => {
    const unit = [2 ** 30, 2 ** 20, 2 ** 10].find((each) => size >= each);
    const listed = { size: Math.round(size / unit) * unit, isRounded: true };
    return fitsListedSize(size, listed) && !fitsListedSize(2 * size + 2 * unit, listed);
  });
});

test('a stamp follows the listing until an answer shows another version', () => {
  const listed = { name: 'a.png', size: 5, mtime: DATE.replace(':42', ':00') };
  const same = { time: Date.parse(DATE), size: 5 };
  expect([isAsListed(same, listed), stampOf(listed, same)]).toEqual([true, stampOf(listed)]);
  for (const other of [{ size: 6 }, { time: same.time + 60_000 }, { time: same.time - 60_000 }])
    expect(stampOf(listed, { ...same, ...other })).not.toBe(stampOf(listed));
  expect(stampOf({ name: 'a.png' })).toBe('');
});

test('a page or a refusal in place of a file is told from the file', () => {
  const [html, json] = [{ 'content-type': 'text/html' }, { 'content-type': 'application/json' }];
  const dated = { 'last-modified': DATE };
  const via = (url, type = 'basic') => ({ redirected: true, url, type });
  const page = { size: 700, start: Buffer.from('<!DOCTYPE html><title>Wait</title>') };
  for (const [name, headers, more, seen, kind] of [
    ['a.txt', { ...html, ...dated }, via('http://h/login'), { size: 900 }, 'loginExpired'],
    ['a.html', { ...html, ...dated }, via('http://h/login.html'), { size: 900 }, 'loginExpired'],
    ['a.bin', { 'content-type': 'text/plain' }, via('http://h/login'), {}, 'loginExpired'],
    ['a.zip', { ...html, ...dated }, {}, { size: 700 }, 'standInPage'],
    ['a.zip', { ...html, ...dated }, {}, { start: page.start }, 'standInPage'],
    ['a.html', { ...html, ...dated }, {}, page, 'standInPage'],
    ['a.jpg', dated, via('http://h/denied.png'), { size: 20 }, 'loginExpired'],
    ['a.csv', html, {}, page, 'standInPage'],
    ['a.csv', { ...html, ...dated }, {}, page, 'standInPage'],
    ['a.html', html, {}, page, 'standInPage'],
    ['a.txt', json, {}, { size: 900 }, 'badAnswer'],
    ['a.json', json, {}, { size: 20 }, 'badAnswer'],

    ['a.html', html, {}, { ...page, size: 900 }],
    ['a.zip', { ...html, ...dated }, {}, { size: 900 }],
    ['a.zip', { ...html, ...dated }, {}, { start: Buffer.from('PK') }],
    ['latest.zip', dated, via('http://h/app-1.2.zip'), { size: 20 }],
    ['a.html', { ...html, ...dated }, via('http://mirror/pub/a.html', 'cors'), {}],
    ['a b.zip', dated, via('http://h/store/a%20b.zip'), { size: 900 }],
    ['a.zip', dated, via('http://store/5f3a?signature=x', 'cors'), {}],
    ['build.log', { ...html, ...dated }, {}, { size: 950, start: Buffer.from('Started') }],
    ['a.json', { ...json, ...dated }, {}, { size: 20 }],
  ])
    expect(standInOf(answer(200, headers, more), { name, size: 900 }, seen)?.kind, name).toBe(kind);
});
