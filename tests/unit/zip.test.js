import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { makeZip } from 'client-zip';
import fc from 'fast-check';
import { zipNames } from '../../client/features/download/zip-names.ts';
import { withZip64End } from '../../client/features/download/zip64-end.ts';
import { holds, textOf } from '../support/property.js';
import { expect, test } from '../support/test.js';
import { scratch } from '../support/trees.js';

test('a zip of 66,000 files holds them all', { tag: '@system' }, async () => {
  const files = Array.from({ length: 66_000 }, (_, at) => ({ name: `${at}`, input: 'x' }));
  const path = `${scratch()}/many.zip`;
  const chunks = [];
  for await (const chunk of makeZip(files).pipeThrough(withZip64End(() => files.length)))
    chunks.push(chunk);
  writeFileSync(path, Buffer.concat(chunks));
  expect(`${execFileSync('unzip', ['-tq', path])}`).toMatch(/^No errors/);
  expect(`${execFileSync('unzip', ['-Zh', path])}`).toContain('number of entries: 66000');
});

test('names for Windows', () => {
  const paths = ['a:b/', 'a:b/log 12:30.txt', 'a_b', 'CON.txt', 'end.', 'A.txt', 'a.txt'];
  expect([...zipNames(paths, true).values()]).toEqual([
    'a_b (2)/',
    'a_b (2)/log 12_30.txt',
    'a_b',
    'CON_.txt',
    'end_',
    'A.txt',
    'a (2).txt',
  ]);
  expect([...zipNames(paths.slice(3), false).values()]).toEqual(paths.slice(3));
});

test('any names become distinct ones that Windows can unpack', () => {
  const segment = textOf([...'aA_:. \\?', 'nul'], 4).filter(Boolean);
  const path = fc.array(segment, { minLength: 1, maxLength: 2 }).map((parts) => parts.join('/'));
  holds(fc.uniqueArray(path), (paths) => {
    const names = [...zipNames(paths, true).values()].map((name) => name.toLowerCase());
    expect(new Set(names).size).toBe(paths.length);
    expect(names.join('/')).not.toMatch(/[:\\?]|[. ](?:\/|$)|(?:^|\/)nul(?:[./]|$)/);
  });
});
