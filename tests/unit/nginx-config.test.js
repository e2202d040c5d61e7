import fc from 'fast-check';
import { ConfigError, parseConfig } from '../../cli/nginx/parse.ts';
import { samplesOf, toRegExp } from '../../cli/nginx/pattern.ts';
import { holds, textOf } from '../support/property.js';
import { expect, test } from '../support/test.js';

const PIECES = ['a', ' ', '\n', ';', '{', '}', '"', "'", '\\', '#', '$', 'é'];

test('a quoted word is read back as it was, and lines are counted through it', () => {
  holds(fc.array(textOf(PIECES), { maxLength: 4 }), (words) => {
    const quoted = words.map((word) => `"${word.replace(/["\\]/g, '\\$&')}"`).join(' ');
    const [first, second] = parseConfig(`a ${quoted};\nb { c; }`, 'file');
    expect([first.args, second.line]).toEqual([words, quoted.split('\n').length + 1]);
  });
});

test('any text is read, or refused with a line', () => {
  holds(textOf([...PIECES, 'x_by_lua_block '], 30), (text) => {
    try {
      return Array.isArray(parseConfig(text, 'file'));
    } catch (error) {
      return error instanceof ConfigError && error.position.line <= text.split('\n').length;
    }
  });
});

test('a sample matches its pattern', () => {
  for (const pcre of [
    '^/~(?P<user>\\w++)(/.*)?$',
    '(?i)\\A/(a|bb){2,}/[^/]+/\\z',
    '^/v\\d{1,3}(?>\\.[0-9]+)*/$',
  ]) {
    const pattern = toRegExp(pcre, false);
    expect(samplesOf(pattern).map((sample) => pattern.test(sample))).toContain(true);
    expect(samplesOf(pattern).filter((sample) => !pattern.test(sample))).toEqual([]);
  }
});
