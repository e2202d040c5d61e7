import { expect, test } from '@playwright/test';
import fc from 'fast-check';
import picomatch from 'picomatch';
import { excluder } from '../../sidecar/exclude.ts';
import { holds, textOf } from '../support/property.js';

/** A pattern, paths that it hides, and paths that it does not. */
const PATTERNS = [
  [
    'pay (2025).xlsx',
    ['pay (2025).xlsx', 'a/pay (2025).xlsx'],
    ['pay 2025.xlsx', 'pay (2026).xlsx'],
  ],
  ['/HR (private)/**', ['HR (private)', 'HR (private)/a/b'], ['HR private/a', 'x/HR (private)/a']],
  ['./HR (a)/*.{xls,csv}', ['HR (a)/x.csv'], ['HR (a)/x.txt', 'HR (a)/b/x.csv']],
  ['/[2024] a+b/*.[ch]', ['[2024] a+b/x.c'], ['[2024] a+b/x.o', '[2024] aab/x.c']],
  ['*(1).jpg', ['photo (1).jpg'], ['photo.jpg']],
  ['{pay (a),c++}.txt', ['pay (a).txt', 'c++.txt', '{pay (a),c++}.txt'], ['c.txt']],
  ['caf\u00e9', ['caf\u00e9', 'cafe\u0301'], ['cafe']],
  ['!keep', ['!keep'], ['other']],
  ['*.{key,pem}', ['a.key', 'b/.pem'], ['a.txt']],
  ['log{1..3}', ['log2'], ['log4']],
  ['[a-c]?.txt', ['b1.txt'], ['d1.txt', 'b.txt']],
  ['[[:digit:]]*', ['1a'], ['a1']],
  ['*.@(key|pem)', ['a.pem'], ['a.txt']],
  ['(a|b).txt', ['a.txt', '(a|b).txt'], ['c.txt']],
  ['/docs/!(public)', ['docs/draft'], ['docs/public']],
  ['a\\*', ['a*'], ['ab']],
  ['pay \\(2025\\)', ['pay (2025)'], ['pay 2025']],
  ['/a/**/z', ['a/z', 'a/b/c/z'], ['b/a/z']],
  ['build/', ['build', 'a/build'], ['builds']],
];

for (const [pattern, hidden, shown] of PATTERNS) {
  test(`exclude: ${pattern}`, () => {
    expect([...hidden, ...shown].filter(excluder([pattern]))).toEqual(hidden);
  });
}

const anyName = textOf([...'ab1 .()[]{}|+@!^$,-\\"\'#&~:=\n*?é📷'], 10).filter((name) =>
  /[^.]/.test(name),
);

test('any name, written as it is, excludes itself', () => {
  holds(anyName, anyName, (folder, name) => {
    const path = `${folder}/${name}`;
    for (const pattern of [name, `/${path}`, `/${folder}/**`, `/${folder}/*`, `/**/${name}`])
      expect(excluder([pattern])(path), pattern).toBe(true);
  });
});

test('a glob hides all that picomatch matches', () => {
  const pieces = ['a', 'b', '.', '*', '?', '/', '/**/', '[ab]', '[^a]', '{a,b}', '@(a|b)', '+(a)'];
  const paths = fc.array(textOf(['a', 'b', '.a', '/a', '/b'], 4), { minLength: 30, maxLength: 30 });
  holds(textOf(pieces, 4), paths, (glob, some) => {
    const matched = some
      .map((path) => `x${path}`)
      .filter((p) => picomatch(`x${glob}*`, { dot: true })(p));
    expect(matched.filter(excluder([`/x${glob}*`]))).toEqual(matched);
  });
});
