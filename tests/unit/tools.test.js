import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../scripts/project.mjs';
import { toolFolder } from '../../scripts/test/tool-folder.mjs';
import { COMMANDS, PROJECTS, TOOLS } from '../../scripts/tools/tools.mjs';
import { readProjectFile } from '../support/documented.js';
import { runToEnd } from '../support/processes.js';
import { expect, test } from '../support/test.js';
import { tree } from '../support/trees.js';

/** Runs test bodies under the real config as tests of a project, and gives the errors of each. */
async function errorsOf(project, bodies, env) {
  const url = (path) => JSON.stringify(join(ROOT, path));
  const tests = Object.entries(bodies).map(
    ([title, body]) => `test(${JSON.stringify(title)}, async () => { ${body} });`,
  );
  const cwd = tree({
    'package.json': '{"type":"module"}',
    'playwright.config.js': `import config from ${url('playwright.config.js')};
      export default { ...config, workers: 1, reporter: 'json', projects: [{ name: '${project}' }] };`,
    'a.test.js': `import { execFileSync } from 'node:child_process';
      import { loadModule } from ${url('tests/support/nginx.js')};
      import { test } from ${url('tests/support/test.js')};
      ${tests.join('\n')}`,
  });
  const cli = join(ROOT, 'node_modules/@playwright/test/cli.js');
  const { output } = await runToEnd(process.execPath, [cli, 'test'], {
    cwd,
    env,
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  return JSON.parse(output).suites[0].specs.map(({ tests: [{ results }] }) =>
    results[0].errors.map(({ message }) => message).join(),
  );
}

const undeclared = (what) =>
  expect.stringMatching(`The ${what} is not declared for this test.*scripts/tools/tools.mjs`);

test('a program or module that is not declared for the project fails, and says where to declare it', async () => {
  expect(
    await errorsOf('cli', {
      base: `execFileSync('sh', ['-c', 'echo | cat'])`,
      'installed everywhere': `execFileSync('uname')`,
      "another project's, in a shell": `execFileSync('sh', ['-c', 'timeout 9 cat'])`,
      module: `loadModule('image_filter')`,
    }),
  ).toEqual([
    '',
    undeclared('program "uname"'),
    undeclared('program "timeout"'),
    undeclared('module "image_filter"'),
  ]);
});

test('in a quick project, only a tagged test gets more than the base tools', async () => {
  const own = tree({ server: { content: '#!/bin/sh\n', mode: 0o755 } });
  const body = `execFileSync('nginx')`;
  const env = { DIRLIGHT_NGINX: join(own, 'server') };
  expect(await errorsOf('unit', { 'tagged @system': body, plain: body }, env)).toEqual([
    '',
    undeclared('program "nginx"'),
  ]);
});

test('a wrapper script finds the programs that it needs itself', () => {
  const own = tree({ "it's": { content: '#!/bin/sh\nbasename "$1"', mode: 0o755 } });
  const PATH = toolFolder([{ name: 'wrapper', places: () => [join(own, "it's")] }]);
  expect(readdirSync(PATH)).toEqual(['wrapper']);
  expect(`${execFileSync('wrapper', ['a/b c'], { env: { PATH } })}`).toBe('b c\n');
});

test('the table names only projects and commands that exist', () => {
  const users = new Set(TOOLS.flatMap(({ usedBy }) => usedBy));
  expect([...users].sort()).toEqual(['all', ...PROJECTS, ...COMMANDS].sort());
});

test('no test reaches around the table by the path of a system folder', () => {
  const files = readdirSync(join(ROOT, 'tests'), { recursive: true })
    .filter((name) => name.endsWith('.js'))
    .map((name) => `tests/${name}`);
  const systemFolder = /(?<![\w.!/}])\/(?:usr\/(?:local\/)?)?(?:s?bin|lib(?:64)?)\b/;
  expect(files).toContain('tests/support/nginx.js');
  expect(files.filter((file) => systemFolder.test(readProjectFile(file)))).toEqual([]);
});
