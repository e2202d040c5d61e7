import { exactPattern } from '../../cli/zones/exact-pattern.ts';
import { encodeName } from '../../core/links.ts';
import { startSite } from '../support/nginx.js';
import { seeded } from '../support/seeded-names.js';
import { expect, test } from '../support/test.js';

const ATOMS =
  String.raw`a B é É / . \. \d \w \W \s \S \b [a-c] [^/] [é] [^\x00-\x7f] \xe9 \xc3 (a|é) (?:/|$) (?!a) (?<=/) $ \z \Z \r - _ ] [[:alpha:]] \h \R \pL []a] \Qa\E (?>a|ab) \1 (?i)`.split(
    ' ',
  );
const QUANTIFIERS = ['', '', '', '', '*', '+', '?', '{2}', '{,2}', '*?', '++'];
const LETTERS = [
  'a',
  'A',
  'b',
  'é',
  'É',
  '\udce9',
  '\udcc9',
  '\udca0',
  '\udc85',
  '/x',
  '.y',
  '1',
  ' ',
  '\n',
  '\r',
  '\u2028',
  '_',
  ']',
];

test('a pattern that counts as exact matches just what it does in nginx', async () => {
  const { below, pick } = seeded(1);
  const some = (most, make) => Array.from({ length: 1 + below(most) }, make).join('');
  const all = Array.from({ length: 700 }, () => ({
    pcre: pick(['', '', '^/', '(?s)', '(?i)']) + some(3, () => pick(ATOMS) + pick(QUANTIFIERS)),
    ignoresCase: below(3) === 0,
  }));
  // PCRE refuses to repeat an anchor.
  const exact = all
    .filter(({ pcre }) => !/(?:\$|\\[bzZ])[*+?{]/.test(pcre))
    .map((each) => ({ ...each, matches: exactPattern(each.pcre, each.ignoresCase) }))
    .filter(({ matches }) => matches);
  expect(exact.length).toBeGreaterThan(200);
  const rules = exact.map(
    ({ pcre, ignoresCase }, at) =>
      `if ($uri ~${ignoresCase ? '*' : ''} "${pcre.replaceAll('\\', '\\\\')}") { set $hits "$hits ${at}"; }`,
  );
  const site = await startSite({
    snippet: '',
    server: `set $hits ""; ${rules.join('\n')} return 200 $hits;`,
  });
  for (let round = 0; round < 150; round++) {
    const uri = `/${some(4, () => pick(LETTERS))}`.replace('//', '/');
    const { text } = await site.get(encodeName(uri).replaceAll('%2F', '/'));
    const differing = exact.filter(
      ({ matches }, at) => matches(uri) !== `${text} `.includes(` ${at} `),
    );
    expect(
      differing.map(({ pcre }) => pcre),
      JSON.stringify(uri),
    ).toEqual([]);
  }
});
