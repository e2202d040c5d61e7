// playwright.config.js, tried on a tree of stand-ins for the tests.
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../scripts/project.mjs';
import { PROJECTS } from '../../scripts/tools/tools.mjs';
import { runToEnd } from '../support/processes.js';
import { expect, test } from '../support/test.js';
import { tree } from '../support/trees.js';

const CONFIG = `import config from ${JSON.stringify(join(ROOT, 'playwright.config.js'))};
  export default config;`;

const standIn = (project) => `import { test } from '@playwright/test';
  test('tagged', { tag: '@system' }, () => console.log('<${project} tagged>'));
  test('plain', () => {
    console.log('<${project} plain>');
    if (process.env.FAILS === '${project}') throw new Error('<the cause>');
  });`;

/** The exit code, and what the tests and the reporters print between angle brackets, in order. */
async function run(args, env) {
  const cwd = tree({
    'package.json': '{ "type": "module" }',
    'playwright.config.js': CONFIG,
    ...Object.fromEntries(PROJECTS.map((name) => [`tests/${name}/a.test.js`, standIn(name)])),
  });
  for (const name of ['node_modules', 'tests/support'])
    symlinkSync(join(ROOT, name), join(cwd, name));
  const cli = join(ROOT, 'node_modules/@playwright/test/cli.js');
  const command = [cli, 'test', '--workers=1', ...args];
  const { code, output } = await runToEnd(process.execPath, command, { cwd, env });
  return { code, marks: output.match(/(?<=<)\w+ \w+(?=>$)/gm) };
}

test('the quick tests run first, their failure is printed at once, and every test runs once', async () => {
  const { code, marks } = await run([], { FAILS: 'unit' });
  expect(code).toBe(1);
  expect(marks.slice(0, 3)).toEqual(['unit plain', 'the cause', 'sidecar plain']);
  expect(marks.filter((mark) => /^\w+ (?:plain|tagged)$/.test(mark)).sort()).toEqual(
    PROJECTS.flatMap((name) => [`${name} plain`, `${name} tagged`]).sort(),
  );
});

test('arguments choose among the quick tests and the others alike', async () => {
  expect(await run(['--project', 'unit'])).toEqual({
    code: 0,
    marks: ['unit plain', 'unit tagged'],
  });
  expect(await run(['--project=unit', '-g', 'tagged'])).toEqual({
    code: 0,
    marks: ['unit tagged'],
  });
});
