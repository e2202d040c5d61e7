import { execFileSync } from 'node:child_process';
import { expect, test } from '@playwright/test';
import fc from 'fast-check';
import { encodeBytes } from '../../core/encode-bytes.ts';
import { isEntry } from '../../core/entry.ts';
import { decodeName, encodeName, folderPath, parentPath } from '../../core/links.ts';
import { decodeBytes } from '../../core/name-bytes.ts';
import { queryPairs } from '../../core/query.ts';
import { shellQuote } from '../../core/shell-quote.ts';
import { csvLine } from '../../sidecar/formats/csv.ts';
import { toJson } from '../../sidecar/formats/json.ts';
import { holds, nameBytes } from '../support/property.js';

test('any bytes survive as a name, in a link, a query and JSON', () => {
  holds(nameBytes, (bytes) => {
    const name = decodeBytes(bytes);
    const link = encodeName(name);
    expect(encodeBytes(name)).toEqual(bytes);
    expect(link).toMatch(/^(?:[\w.~-]|%[0-9A-F]{2})+$/);
    expect(Buffer.from(unescape(link), 'latin1')).toEqual(Buffer.from(bytes));
    expect(queryPairs(`?n=${link}`)).toEqual([['n', name]]);
    expect(JSON.parse(decodeBytes(encodeBytes(toJson(`\\udce9${name}`))))).toBe(`\\udce9${name}`);
  });
});

test('valid text is read as UTF-8', () => {
  holds(fc.string({ unit: 'binary' }), (text) => {
    expect(decodeBytes(Buffer.from(text))).toBe(text);
    expect(decodeName(encodeURIComponent(text))).toBe(text);
  });
});

test('a folder has one spelling, and never names another host', () => {
  expect(['//evil.test/a', '/a%20b//%7e/', '/50%', ''].map(folderPath)).toEqual([
    '/evil.test/a/',
    '/a%20b/~/',
    '/50%25/',
    '/',
  ]);
  expect(['/a/b/', '/a/', '/'].map(parentPath)).toEqual(['/a/', '/', '/']);
});

test('a quoted name reaches a shell command unchanged', () => {
  const names = [
    ...fc.sample(nameBytes, { seed: 1, numRuns: 300 }),
    Buffer.from("$(id) `id` '\\\n!"),
  ];
  const words = names.map((bytes) => shellQuote(decodeBytes(bytes))).join(' ');
  expect(words.includes('\x1b')).toBe(false);
  expect(execFileSync('sh', ['-c', `printf '%s/' ${words}`])).toEqual(
    Buffer.concat(names.flatMap((bytes) => [bytes, Buffer.from('/')])),
  );
});

test('a CSV cell never starts a formula', () => {
  expect(csvLine(['=1+1', ' @x', '-rf', '\tx', 'a "b",\nc', 5, undefined])).toBe(
    `"'=1+1","' @x","'-rf","'\tx","a ""b"",\nc",5,\r\n`,
  );
});

test('an entry from outside must name one segment', () => {
  const accepts = (name) => isEntry({ name, type: 'directory', mtime: '' });
  expect(['a', '..', '.', '', 'a/b', 7].map(accepts)).toEqual([
    true,
    false,
    false,
    false,
    false,
    false,
  ]);
  expect([null, { name: 'a', type: 'file', mtime: '' }].map(isEntry)).toEqual([false, false]);
});
