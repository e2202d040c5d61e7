import { mkdirSync, utimesSync, writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { decodeBytes } from '../../core/name-bytes.ts';
import {
  isHtmlListing,
  isWholeHtmlListing,
  parseHtmlListing,
} from '../../core/parse-html-listing.ts';
import { startSite } from '../support/nginx.js';
import { holds, nameBytes } from '../support/property.js';
import { expect, test } from '../support/test.js';
import { AWKWARD_FILES, scratch, writeTree } from '../support/trees.js';

test("generated names, sizes and dates are read from nginx's HTML as its JSON has them", {
  tag: '@system',
}, async () => {
  const root = writeTree(scratch(), Object.fromEntries(AWKWARD_FILES.map((name) => [name, name])));
  const longName = fc
    .array(nameBytes, { minLength: 1, maxLength: 12 })
    .map((parts) => Buffer.concat(parts).subarray(0, 200));
  const entry = fc.tuple(longName, fc.boolean(), fc.nat(2e4), fc.nat(2 ** 31 - 1));
  fc.sample(entry, { seed: 7, numRuns: 300 }).forEach(([name, isFolder, size, time], at) => {
    const path = Buffer.concat([Buffer.from(`${root}/${at}`), name]);
    if (isFolder) mkdirSync(path);
    else writeFileSync(path, Buffer.alloc(size));
    utimesSync(path, time, time);
  });
  const formats = {
    json: 'autoindex_format json;',
    html: '',
    utf8: 'charset utf-8;',
    rounded: 'autoindex_exact_size off;',
  };
  const site = await startSite({
    snippet: '',
    server: Object.entries(formats)
      .map(([name, line]) => `location /${name}/ { alias ${root}/; autoindex on; ${line} }`)
      .join(''),
  });
  const truth = JSON.parse(decodeBytes((await site.get('/json/')).bytes)).map((each) => ({
    ...each,
    mtime: each.mtime.replace(/\d\d GMT/, '00 GMT'),
  }));
  for (const path of ['/html/', '/utf8/']) {
    const { text } = await site.get(path);
    expect([
      isHtmlListing(text),
      isWholeHtmlListing(text),
      isWholeHtmlListing(text.slice(0, -99)),
    ]).toEqual([true, true, false]);
    expect(parseHtmlListing(text)).toEqual(truth);
  }
  const round = (each) =>
    each.size > 9999
      ? { ...each, size: Math.round(each.size / 1024) * 1024, isRounded: true }
      : each;
  expect(parseHtmlListing((await site.get('/rounded/')).text)).toEqual(truth.map(round));
});

test('a link is never a way out of the folder', () => {
  const link = fc.string({ unit: fc.constantFrom('.', '..', '/', '%2F', '%2e', 'a', '\\') });
  holds(link, (href) =>
    parseHtmlListing(`<a href="${href}">x</a> 01-Jan-2024 00:00 1\r\n`).every(
      ({ name }) => !/^\.{0,2}$|\//.test(name),
    ),
  );
});
