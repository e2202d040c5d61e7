import { expect, test } from '@playwright/test';
import fc from 'fast-check';
import { escaped } from '../../client/ui/escaped.ts';
import { patternOf, withMarks } from '../../client/viewers/text/find/pattern.ts';
import { Search } from '../../client/viewers/text/find/search.ts';
import { lastStates } from '../../client/viewers/text/terminal.ts';
import { holds, textOf } from '../support/property.js';

/** With `settles`, the file seems to end after each piece, as a followed log does. */
function searched(bytes, query, { encoding = 'utf-8', piece = 65_536, settles = false } = {}) {
  const search = new Search({
    pattern: patternOf(query, false),
    encoding,
    origin: 0,
    visible: lastStates,
  });
  for (let at = 0; at < bytes.length; at += piece) {
    Array.from(search.add(bytes.subarray(at, at + piece)));
    if (settles) search.settle();
  }
  search.settle();
  return search;
}

test('matches and their lines are those of a search in the whole text, however the bytes come', () => {
  const text = textOf(['ä', 'Ä', 'b', '.', '\n', '\r\n', '日', '😀'], 60);
  const encodings = fc.constantFrom('utf-8', 'utf-16le');
  holds(
    text,
    textOf(['ä', 'b', '.', '😀'], 2).filter(Boolean),
    encodings,
    fc.integer({ min: 1, max: 9 }),
    fc.boolean(),
    (whole, query, encoding, piece, settles) => {
      const counts = whole
        .toLowerCase()
        .split('\n')
        .map((line) => line.split(query).length - 1);
      const { count, lines } = searched(Buffer.from(whole, encoding), query, {
        encoding,
        piece,
        settles,
      });
      expect(count).toBe(counts.reduce((sum, each) => sum + each));
      expect(lines.map(({ number }) => number)).toEqual(
        counts.flatMap((each, at) => (each ? at + 1 : [])),
      );
    },
  );
});

for (const encoding of ['utf-8', 'utf-16le']) {
  test(`in one line of ${encoding} that is far longer than a stretch, no match is lost or doubled`, () => {
    for (let shift = 0; shift < 7; shift++) {
      const bytes = Buffer.from(`${'x'.repeat(shift)}${'日本語😀の'.repeat(50_000)}`, encoding);
      expect(searched(bytes, '日本語😀の', { encoding }).count).toBe(50_000);
    }
  });
}

test('memory stays bounded where every line matches', () => {
  const search = searched(Buffer.from('match\n'.repeat(500_000)), 'match');
  expect([search.count, search.lines.length, search.hasMoreLines]).toEqual([500_000, 10_000, true]);
  expect(search.stretches.length).toBeLessThan(20);
});

test('marks cover the matches across spans, and change no text', () => {
  const part = textOf([...'ab<&"'], 5);
  holds(part, part, part.filter(Boolean), (first, second, query) => {
    const line = `${escaped(first)}<span class="a">${escaped(second)}</span>`;
    const marked = withMarks(line, patternOf(query, true));
    expect(marked.replace(/<\/?mark>/g, '')).toBe(line);
    const inside = [...marked.matchAll(/<mark>(.*?)<\/mark>/g)].map(([, text]) => text).join('');
    expect(inside).toBe(escaped(query).repeat((first + second).split(query).length - 1));
  });
});

test('carriage returns and backspaces never change the number of lines', () => {
  holds(textOf(['a', '\r', '\b', '\n', '\x1b[31m', '\x1b', '\x1b]'], 20), (text) => {
    expect(lastStates(text).split('\n').length).toBe(text.split('\n').length);
  });
});
