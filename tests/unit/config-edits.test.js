import fc from 'fast-check';
import { parseConfig } from '../../cli/nginx/parse.ts';
import { applyEdits, insertAfter, insertInto, remove } from '../../cli/setup/edits.ts';
import { holds } from '../support/property.js';
import { expect, test } from '../support/test.js';

const gap = fc.constantFrom(
  '',
  ' ',
  '  ',
  '\t',
  '\n',
  '\r\n',
  '\n\n    ',
  ' # a { note;\n\t',
  '#\r\n',
);
const config = fc
  .array(gap, { minLength: 6, maxLength: 6 })
  .map(([a, b, c, d, e, f]) => `${a}server {${b}one "a;b";${c}two {${d}}${e}}${f}`);

test('removing added directives gives the same text again, however it is laid out', () => {
  holds(config, fc.nat(3), (text, way) => {
    const [server] = parseConfig(text, 'f');
    const lines = ['added 1;', 'added 2;'];
    const edit =
      way < 2
        ? insertInto(() => text, server, ['start', 'end'][way], ...lines)
        : insertAfter(() => text, server.block[way - 2], ...lines);
    const edited = applyEdits(text, [edit, edit]);
    const added = parseConfig(edited, 'f')[0].block.filter(({ name }) => name === 'added');
    expect(added).toHaveLength(2);
    expect(
      applyEdits(
        edited,
        added.map((node) => remove(() => edited, node)),
      ),
    ).toBe(text);
  });
});
