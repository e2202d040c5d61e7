// `dirlight index` on a folder alone. tests/nginx/index-zones.test.js has the configs.
import * as fs from 'node:fs';
import { join } from 'node:path';
import { decodeBytes } from '../../core/name-bytes.ts';
import { readProjectFile } from '../support/documented.js';
import { startSite } from '../support/nginx.js';
import { CLI, launch, runCli, runToEnd } from '../support/processes.js';
import {
  buildIndex,
  INDEX_NAME,
  indexIn,
  itemsIn,
  pathOf,
  pathsIn,
} from '../support/search-index.js';
import { expect, test } from '../support/test.js';
import { scratch, tree, writeAwkwardTree, writeNumbered } from '../support/trees.js';

const dotNamesIn = (folder) => fs.readdirSync(folder).filter((name) => name.startsWith('.'));

test("an index has the entries of nginx's listings, awkward ones too", async () => {
  const root = writeAwkwardTree(scratch());
  await buildIndex(root);
  const site = await startSite({
    root,
    snippet: '',
    server: 'autoindex on; autoindex_format json;',
  });
  const items = await itemsIn(indexIn(root));
  for (const folder of ['', 'files/', 'legacy/', 'edge/', 'folders/']) {
    const listed = JSON.parse(decodeBytes((await site.get(`/${folder}`)).bytes));
    const own = items.filter((item) => item.folder === folder);
    expect(own.map(({ name, type, size, time }) => [name, type, size, time]).sort()).toEqual(
      listed
        .map(({ name, type, size = 0, mtime }) => [name, type, size, Date.parse(mtime) / 1000])
        .sort(),
    );
  }
  expect(fs.statSync(join(root, INDEX_NAME)).mode & 0o777).toBe(0o644);
});

test('it says what it left out and why, and the totals leave that out too', async () => {
  const root = tree({
    'pub/a.txt': '1',
    'pub/.git/secret': '22',
    'pub/site/index.html': '333',
    'pub/site/inner/secret': '4444',
    'pub/closed/secret': '55555',
    'pub/closed/': { mode: 0o711 },
    'pub/by-hash/secret': '666666',
    'pub/again': { link: '..' },
    '_autoindex/secret': '',
  });
  const output = await buildIndex(root, '--exclude', 'by-hash');
  for (const line of [
    'starts with a dot\n    pub/.git',
    'answers with its index.html\n    pub/site/',
    'not readable by other users\n    pub/closed/',
    'matched by --exclude\n    pub/by-hash',
    'a link back to a folder above it\n    pub/again/',
  ])
    expect(output).toContain(line);
  const items = await itemsIn(indexIn(root));
  expect(items.map(pathOf).sort()).toEqual([
    'pub/',
    'pub/a.txt',
    'pub/again/',
    'pub/closed/',
    'pub/site/',
  ]);
  expect(items.at(-1).totals).toEqual({
    bytes: 1,
    files: 1,
    folders: 1,
    pages: 1,
    closed: 1,
    borders: 0,
  });
});

test('beside a home page, each folder gets its own index', async () => {
  const root = tree({ 'index.html': '', 'pub/a': '', 'pub/old/b': '', 'blog/index.html': '' });
  await buildIndex(root, '--exclude', 'pub/old');
  expect([dotNamesIn(root), dotNamesIn(`${root}/blog`)]).toEqual([[], []]);
  expect(await pathsIn(indexIn(`${root}/pub`))).toEqual(['a']);
});

test('folders that all link to each other do not multiply without end', async () => {
  const names = [...'abcdefgh'];
  const root = tree(
    Object.fromEntries(
      names.flatMap((from) => names.map((to) => [`${from}/${to}`, { link: `../${to}` }])),
    ),
  );
  fs.symlinkSync('/', `${root}/all`);
  const output = await buildIndex(root);
  expect(output).toContain('a link below 2 other links');
  expect(output).toContain('a link to a folder above the zone\n    all/');
});

test('--dry-run writes nothing, and --quiet prints nothing', async () => {
  const root = tree({ 'a/b': '' });
  expect(await buildIndex(root, '--dry-run')).toContain(
    `Would write ${root}/${INDEX_NAME}: 2 names`,
  );
  expect(dotNamesIn(root)).toEqual([]);
  expect(await buildIndex(root, '--quiet')).toBe('');
  expect(dotNamesIn(root)).toEqual([INDEX_NAME]);
});

/** A tree with an index, and so much more since that a run takes a while. */
async function grownTree() {
  const root = tree({ old: '' });
  await buildIndex(root);
  writeNumbered(`${root}/many`, 2000);
  for (let at = 0; at < 40; at++) fs.symlinkSync('many', `${root}/link-${at}`);
  return { root, old: indexIn(root) };
}

async function startPaused(root) {
  const running = launch(process.execPath, [CLI, 'index', root]);
  await running.until(() => dotNamesIn(root).length > 1);
  running.child.kill('SIGSTOP');
  return running;
}

test('a killed run leaves the old index, and the next run clears its draft away', async () => {
  const { root, old } = await grownTree();
  await (await startPaused(root)).stop('SIGKILL');
  expect(indexIn(root)).toEqual(old);
  await buildIndex(root);
  expect(dotNamesIn(root)).toEqual([INDEX_NAME]);
  expect(await itemsIn(indexIn(root))).toHaveLength(1 + 41 * 2001);
});

test('of two runs at once, the later one gives way', async () => {
  const { root, old } = await grownTree();
  const first = await startPaused(root);
  const second = await runCli(['index', root]);
  const meanwhile = indexIn(root);
  first.child.kill('SIGCONT');
  expect(second).toEqual({
    code: 1,
    output: expect.stringContaining(`another run of dirlight index (process ${first.child.pid})`),
  });
  expect(meanwhile).toEqual(old);
  expect((await first.ended)[0]).toBe(0);
  expect(await itemsIn(indexIn(root))).toHaveLength(1 + 41 * 2001);
});

test('a run that has no room leaves the old index, and no draft', async () => {
  const { root, old } = await grownTree();
  const { code, output } = await runToEnd('sh', [
    '-c',
    'ulimit -f 100; exec "$@"',
    'sh',
    process.execPath,
    CLI,
    'index',
    root,
  ]);
  expect([code, output]).toEqual([
    1,
    expect.stringContaining('was not written: it would pass the limit'),
  ]);
  expect([indexIn(root), dotNamesIn(root)]).toEqual([old, [INDEX_NAME]]);
});

test('mistakes are named', async () => {
  const root = tree({
    'nginx.conf': 'events {} http { server { root /nowhere; } }',
    'site/index.html': '',
  });
  for (const [args, code, message] of [
    [[`${root}/missing`], 1, 'does not exist'],
    [[root, '--out', `${root}/site`], 2, '--out must lie outside'],
    [[root, '--exclude', ''], 2, '--exclude needs a value'],
    [[root, '--trust', root], 2, 'needs --config'],
    [['--config', `${root}/nginx.conf`], 1, 'lists no folder that exists'],
    [[`${root}/site`], 1, 'nginx answers with its index.html'],
  ])
    expect(await runCli(['index', ...args])).toEqual({
      code,
      output: expect.stringContaining(message),
    });
});

test("the systemd service's command works", async () => {
  const [, words] = /^ExecStart=\S+ dirlight (.*)/m.exec(
    readProjectFile('deploy/dirlight-index.service'),
  );
  const site = await startSite({ files: { 'a/b': '' } });
  expect(await runCli([...words.split(' '), '--config', `${site.home}/nginx.conf`])).toEqual({
    code: 0,
    output: '',
  });
  expect(await pathsIn((await site.get(`/${INDEX_NAME}`)).bytes)).toEqual(['a/', 'a/b']);
});
