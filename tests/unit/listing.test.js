import { expect, test } from '@playwright/test';
import fc from 'fast-check';
import { extensionOf } from '../../core/entry.ts';
import { compileFilter, fold, matchingSpans } from '../../core/filter.ts';
import { compileGlob, literalGlob } from '../../core/glob.ts';
import { createArranger } from '../../core/listing.ts';
import { compareNames, naturalOrder } from '../../core/order.ts';
import { holds, textOf } from '../support/property.js';

const sorted = (names, caseSensitive) => naturalOrder(names, caseSensitive).map((at) => names[at]);

test('natural order is numeric, case-insensitive, with accents beside their letter', () => {
  const names = ['àlex', 'Fan', 'file2', 'file10', 'FIRST', 'v1.9.0', 'v1.10.0', 'zebra'];
  expect(sorted(names.toReversed())).toEqual(names);
  expect(sorted(['b', 'a10', 'Z', 'a2', 'a0'], true)).toEqual(['Z', 'a0', 'a2', 'a10', 'b']);
});

const entries = fc.uniqueArray(
  fc.record({
    name: textOf([...'gGhé019._- ']).map((name) => `${name}x`),
    isFolder: fc.boolean(),
    size: fc.oneof(
      fc.integer({ min: -1, max: 2 }),
      fc.maxSafeNat().map((n) => Math.floor(n / 2)),
    ),
    time: fc.integer(),
  }),
  { selector: ({ name }) => name, maxLength: 25 },
);
const arrangements = fc.record({
  sort: fc.constantFrom('name', 'size', 'mtime', 'type'),
  order: fc.constantFrom('asc', 'desc'),
  filter: textOf([...'gH1'], 1),
  foldersFirst: fc.boolean(),
  caseSensitive: fc.constant(false),
  hide: fc.subarray(['h*']),
});

/** The order as the manual states it, by one plain sort. */
function reference(all, { sort, order, filter, foldersFirst, hide }) {
  const byText = compareNames;
  const byKey = {
    name: () => 0,
    size: (a, b) => a.size - b.size,
    mtime: (a, b) => a.time - b.time,
    type: (a, b) =>
      a.isFolder || b.isFolder
        ? b.isFolder - a.isFolder
        : byText(extensionOf(a.name), extensionOf(b.name)),
  }[sort];
  return all
    .filter(
      ({ name }) =>
        name.toLowerCase().includes(filter.toLowerCase()) && !(hide.length && name.startsWith('h')),
    )
    .sort(
      (a, b) =>
        (foldersFirst && b.isFolder - a.isFolder) ||
        (order === 'asc' ? 1 : -1) * (byKey(a, b) || byText(a.name, b.name)),
    );
}

test('every sequence of arrangements gives the order of one plain sort', () => {
  holds(entries, fc.array(arrangements, { maxLength: 4 }), (all, sequence) => {
    const arrange = createArranger({
      names: all.map(({ name }) => name),
      folders: all.map(({ isFolder }) => Number(isFolder)),
      keys: (sort) => all.map(({ size, time }) => (sort === 'size' ? size : time)),
    });
    for (const arrangement of sequence)
      expect(arrange(arrangement).map((at) => all[at])).toEqual(reference(all, arrangement));
  });
});

test('a glob matches what its regular expression does', () => {
  holds(
    textOf(['a', 'b', '*', '?', '[ab]', '[!a]'], 5),
    fc.array(textOf([...'abc\n📷'], 5), { minLength: 20, maxLength: 20 }),
    (glob, texts) => {
      const pattern = new RegExp(
        `^${glob.replaceAll('*', '.*').replaceAll('?', '.').replaceAll('!', '^')}$`,
        'su',
      );
      expect(texts.map((text) => compileGlob(glob)(text) !== null)).toEqual(
        texts.map((text) => pattern.test(text)),
      );
    },
  );
});

test('any text is a valid glob, and literalGlob matches only itself', () => {
  holds(textOf([...'[]!^-\\*?az(.\udce9']), (name) => {
    expect(() => compileGlob(name)('x')).not.toThrow();
    expect([name, `${name}x`].map((text) => compileGlob(literalGlob(name))(text) !== null)).toEqual(
      [true, false],
    );
  });
});

test('a glob that would make a regular expression backtrack for ever ends', () => {
  expect(compileGlob(`${'*a'.repeat(120)}*b`)('a'.repeat(255))).toBeNull();
});

for (const [filter, name, marked] of [
  ['PORT', 'Report.pdf', ['port']],
  ['caf\u00e9', 'le cafe\u0301!', ['cafe\u0301']],
  ['e\u0301', 'CAF\u00c9', ['\u00c9']],
  ['ΟΔΟΣ', 'οδοστρωμα', ['οδοσ']],
  ['x', 'İx', ['x']],
  ['r*.PDF', 'Report.pdf', ['R', '.pdf']],
  ['[2024]', 'a [2024] b', ['[2024]']],
  ['*.pdf', 'a.pdf.bak', []],
]) {
  test(`the filter ${escape(filter)} marks ${marked.length} parts of ${escape(name)}`, () => {
    const matcher = compileFilter(filter);
    expect(matchingSpans(name, matcher).map((span) => name.slice(...span))).toEqual(marked);
    expect(matcher(fold(name)) !== null).toBe(marked.length > 0);
  });
}
