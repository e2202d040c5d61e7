// Our reading of a config against nginx's own, on seeded texts.
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { ConfigError, parseConfig } from '../../cli/nginx/parse.ts';
import { startSite, tempPaths } from '../support/nginx.js';
import { textOf } from '../support/property.js';
import { expect, test } from '../support/test.js';
import { scratch } from '../support/trees.js';

const PIECES = [
  ...'ab  \t\n\r;;{}"\'\\#$)\f\v\u00a0\u2028\u3000',
  '${',
  '"a"',
  "'a'",
  '\\n',
  'a b;',
];
const seeded = (pieces, numRuns) => fc.sample(textOf(pieces, 7), { seed: 20_260_101, numRuns });

/** Undefined where we refuse the text. */
function read(text) {
  try {
    return parseConfig(text, 'file');
  } catch (error) {
    if (error instanceof ConfigError) return undefined;
    throw error;
  }
}

test('we accept a text if and only if nginx -t does', () => {
  const home = scratch();
  const long = [4000, 4200].flatMap((length) => [
    `${'a'.repeat(length)} b`,
    `#${'a'.repeat(length)}\nb`,
  ]);
  const verdicts = [...seeded(PIECES, 500), ...long].map((text) => {
    // A `types` block takes any words, but no block.
    const config = `pid ${home}/pid; events {} http { ${tempPaths(home)} access_log off; types { t ${text};\n} }`;
    writeFileSync(`${home}/nginx.conf`, config);
    const { status } = spawnSync('nginx', [
      '-t',
      '-e',
      '/dev/null',
      '-c',
      `${home}/nginx.conf`,
      '-g',
      'error_log /dev/null;',
    ]);
    const top = read(config);
    const last = top?.length === 3 && top[2].block.at(-1);
    const isOurs = last?.name === 'types' && last.block.every(({ block }) => !block);
    expect(isOurs, JSON.stringify(text.slice(0, 40))).toBe(status === 0);
    return isOurs;
  });
  expect(
    [true, false].map((verdict) => verdicts.filter((each) => each === verdict).length > 100),
  ).toEqual([true, true]);
});

test('we read a word as nginx does', async () => {
  const words = seeded(
    PIECES.filter((piece) => !piece.includes('$')),
    1500,
  ).flatMap((text) => {
    const [only, other] = read(`return 200 ${text}\n;`) ?? [];
    return only?.args.length === 2 && !only.block && !other ? [[text, only.args[1]]] : [];
  });
  const site = await startSite({
    server: words.map(([text], at) => `location = /${at} { return 200 ${text}\n; }`).join('\n'),
  });
  for (const [at, [text, word]] of words.entries())
    expect((await site.get(`/${at}`)).text, JSON.stringify(text)).toBe(word);
  expect(words.length).toBeGreaterThan(200);
});
