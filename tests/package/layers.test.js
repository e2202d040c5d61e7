// What docs/architecture.md promises of the client's structure, tried on a copy of the project.
import { readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../scripts/project.mjs';
import { readProjectFile } from '../support/documented.js';
import { button, entry, expectNames, openSite } from '../support/page.js';
import { runToEnd } from '../support/processes.js';
import { copyOfProject, script } from '../support/project-copy.js';
import { expect, test } from '../support/test.js';
import { writeTree } from '../support/trees.js';

test.setTimeout(300_000);

const FEATURES = readdirSync(join(ROOT, 'client/features'));
const TABLE = 'client/app/features.ts';

const tool = (cwd, name, ...args) => runToEnd(join(ROOT, 'node_modules/.bin', name), args, { cwd });

function edit(path, change) {
  writeFileSync(path, change(readFileSync(path, 'utf8')));
}

function remove(copy, feature) {
  const name = feature.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
  rmSync(join(copy, 'client/features', feature), { recursive: true });
  const lines = new RegExp(`^(?:import \\{ ${name} \\}.*|  ${name},)\\n`, 'gm');
  edit(join(copy, TABLE), (table) => table.replace(lines, ''));
}

/** Checks the types, builds, and gives the copy as a web root with these files. */
async function built(copy, files) {
  expect(await script(copy, 'test/typecheck')).toEqual({ code: 0, output: '' });
  expect(await runToEnd(process.execPath, ['build.mjs'], { cwd: copy })).toMatchObject({ code: 0 });
  return writeTree(copy, files);
}

const FILES = { 'site/a.md': '# A', 'site/b.woff2': 'wOF2 and more', 'site/sub/c': '' };

for (const half of [0, 1]) {
  test(`without half ${half + 1} of the features, the page still works`, async ({ page }) => {
    const copy = copyOfProject();
    for (const feature of FEATURES.filter((_, at) => at % 2 === half)) remove(copy, feature);
    const root = await built(copy, FILES);
    await openSite(page, '/site/?view=grid', { root });
    await expectNames(page, ['sub', 'a.md', 'b.woff2']);
    await entry(page, 'sub').click();
    await expectNames(page, ['c']);
    await entry(page, 'c').focus();
    for (const key of ['x', 'g', 'i', 'Escape', '?', 'Escape']) await page.keyboard.press(key);
    await page.goBack();
    await expectNames(page, ['sub', 'a.md', 'b.woff2']);
  });
}

test('the documented viewer is one folder and one entry', async ({ page }) => {
  const copy = copyOfProject();
  const blocks = readProjectFile('CONTRIBUTING.md').matchAll(/```ts\n\/\/ (\S+)\n(.*?)```/gs);
  writeTree(
    join(copy, 'client/features/font'),
    Object.fromEntries([...blocks].map(([, name, text]) => [name, text])),
  );
  edit(
    join(copy, TABLE),
    (table) =>
      `import { font } from '../features/font/feature.ts';\n${table.replace('];', 'font];')}`,
  );
  await openSite(page, '/site/', { root: await built(copy, FILES) });
  const firstScreenOf = (root) =>
    readdirSync(join(root, '_autoindex/assets'))
      .filter((name) => /^main-.*\.(?:js|css)$/.test(name))
      .map((name) => statSync(join(root, '_autoindex/assets', name)).size)
      .sort();
  expect(firstScreenOf(copy)).toEqual(firstScreenOf(ROOT));
  await button(page, 'Preview b.woff2').click();
  await expect(page.getByRole('dialog').getByText('Font format: wOF2')).toBeVisible();
});

test('the linter refuses an import upwards, across or in a circle, a folder in no layer, and a request past the Backend', async () => {
  const copy = copyOfProject();
  const offences = {
    'client/features/grid/across.ts': "import '../preview/feature.ts';",
    'client/features/grid/round.ts': "import '../../features/preview/feature.ts';",
    'client/features/grid/later.ts': "import('../../app/app.ts');",
    'client/listing/up.ts': "import '../features/grid/feature.ts';",
    'client/source/typed.ts': "export type { State } from '../browsing/state.ts';",
    'client/ui/one.ts': "import './other.ts';",
    'client/ui/other.ts': "import './one.ts';",
    'client/up.ts': "import '../sidecar/disk.ts';",
    'client/viewers/text/up.ts': "import '../../features/grid/feature.ts';",
    'client/listing/viewer.ts': "import '../viewers/stage.ts';",
    'client/browsing/up.ts': "import '../listing/row.ts';",
    'client/source/bytes/across.ts': "import '../listings/rows.ts';",
    'client/source/listings/across.ts': "import '../bytes/chunks.ts';",
    'client/source/requests/up.ts': "import '../bytes/chunks.ts';",
    'client/source/answers/up.ts': "import '../requests/send.ts';",
    'client/features/grid/asks.ts':
      "import { request } from '../../source/requests/request.ts'; request();",
    'client/features/grid/fetches.ts': "fetch('/');",
    'client/features/grid/window.ts': "window.fetch('/');",
    'client/viewers/sends.ts': 'new XMLHttpRequest();',
    'client/languages/up.ts': "import '../ui/html.ts';",
    'cli/serve/page.ts': "import '../../client/ui/html.ts';",
    'sidecar/up.ts': "import '../cli/print.ts';",
    'sidecar/routes/up.ts': "import '../../cli/print.ts';",
    'sidecar/request/up.ts': "import '../routes/page.ts';",
    'sidecar/folders/up.ts': "import '../request/gate.ts';",
    'sidecar/formats/up.ts': "import '../routes/page.ts';",
    'sidecar/model/up.ts': "import '../formats/csv.ts';",
    'core/up.ts': "import '../client/ui/html.ts';",
    'sidecar/worker/up.ts': "import '../folders/slots.ts';",
    'client/source/bytes/archive.ts': "import '../archives/tar.ts';",
    'client/source/archives/up.ts': "import '../backend/backend.ts';",
    'client/source/worker/up.ts': "import '../bytes/chunks.ts';",
    'client/source/listings/fault.ts': "import '../bytes/fault.ts';",
    'client/features/grid/whole.ts': "export * as all from '../../source/requests/request.ts';",
    'client/features/grid/computed.ts': 'import(location.hash);',
    'client/ui/inline-type.ts': "export type State = import('../browsing/state.ts').State;",
    'client/app/entry.ts': "import '../main.ts';",
    'client/helpers/new.ts': 'export {};',
    'client/source/helpers/new.ts': 'export {};',
    'sidecar/helpers/new.ts': 'export {};',
  };
  writeTree(copy, offences);
  const layers = await script(copy, 'lint/check-layers');
  expect(layers.code).toBe(1);
  const { output } = await tool(
    copy,
    'biome',
    'lint',
    '--colors=off',
    '--vcs-enabled=false',
    '--max-diagnostics=none',
    'cli',
    'client',
    'core',
    'sidecar',
  );
  const named = [
    ...layers.output.match(/^\S+(?=:\d+ layers\/)/gm),
    ...output.match(/^\S+(?=:\d+:\d+ lint\/\w+\/no(?:(?:Js)?Restricted|ImportCycles))/gm),
  ];
  expect([...new Set(named)].sort()).toEqual(Object.keys(offences).sort());
});

test('the linter allows `history` in one folder, which may no more fetch than the others', async () => {
  const offences = {
    'client/browsing/tried.ts': 'history.back();',
    'client/features/grid/window.ts': 'window.history.back();',
    'client/viewers/global.ts': 'globalThis.history.back();',
    'client/viewers/taken.ts': 'export const { history } = window;',
    'client/source/requests/send.ts': 'history.back();',
    'client/browsing/history/fetches.ts': "fetch('/');",
  };
  const allowed = {
    'client/browsing/history/tried.ts': 'history.back(); window.history.back();',
    'client/source/requests/send-file.ts': 'new XMLHttpRequest();',
    'client/ui/own.ts': 'export const last = (history: { history: 1 }) => history.history;',
  };
  const files = { ...offences, ...allowed };
  const copy = writeTree(copyOfProject(), files);
  const options = ['--colors=off', '--vcs-enabled=false'];
  const { output } = await tool(copy, 'biome', 'lint', ...options, ...Object.keys(files));
  const named = output.match(/^\S+(?=:\d+:\d+ lint\/\w+\/no(?:Js)?Restricted)/gm);
  expect([...new Set(named)].sort()).toEqual(Object.keys(offences).sort());
});

test('a message that no catalogue has is said in English, and one command lists the gaps', async ({
  page,
}) => {
  const copy = copyOfProject();
  const gaps = async () => (await script(copy, 'build/message-gaps')).output;
  expect(await gaps()).not.toContain('fresh');
  edit(join(copy, 'client/features/grid/messages.ts'), (text) =>
    text.replace('  listView:', "  fresh: 'New',\n  listView:"),
  );
  edit(join(copy, 'client/features/grid/feature.ts'), (text) =>
    text.replaceAll("t('gridView')", "t('fresh')"),
  );
  const catalogues = readdirSync(join(ROOT, 'client/languages/catalogues'));
  expect((await gaps()).match(/^\S+(?= lacks: .*fresh)/gm)).toEqual(catalogues);
  const config = {
    '_autoindex/_autoindex-config.js': "const AUTOINDEX_CONFIG = { language: 'de' };",
  };
  await openSite(page, '/site/', { root: await built(copy, { ...FILES, ...config }) });
  for (const name of ['New', 'Optionen']) await expect(button(page, name)).toBeVisible();
});

test('the type check refuses a wrong, missing or mistyped prop, on its own line', async () => {
  const copy = copyOfProject();
  const tags = [
    'source=%{source}',
    'sorce=%{source}',
    '',
    'source=%{source} reason=%{1}',
    'source=%{source} more',
  ];
  const lines = tags.map((props) => `html\`<%{CannotShow} ${props} />\`,`.replaceAll('%', '$'));
  writeTree(copy, {
    'client/viewers/tried.ts': `import type { ByteSource } from '../source/bytes/byte-source.ts';
      import { html } from '../ui/html.ts';
      import { CannotShow } from './cannot-show.ts';
      export const tried = (source: ByteSource) => [
      ${lines.join('\n')}];`,
  });
  const { code, output } = await script(copy, 'test/typecheck');
  expect(code).not.toBe(0);
  expect(output.match(/^\S+\(\d+/gm)).toEqual(
    [6, 7, 8, 9].map((line) => `client/viewers/tried.ts(${line}`),
  );
});
