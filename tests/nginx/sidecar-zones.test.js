// The sidecar's queries about subfolders, behind nginx.
import { readFileSync, writeFileSync } from 'node:fs';
import { basic, freePort } from '../support/http.js';
import { include, LISTING, passwordFile, startSite } from '../support/nginx.js';
import { runCli, startCli } from '../support/processes.js';
import { configOf } from '../support/search-index.js';
import { expect, test } from '../support/test.js';

const FILES = {
  'v1/kiln-1.tgz': '1',
  'v2/kiln-2.tgz': '22',
  'staff/kiln-9.tgz': '333',
  'staff/v8/kiln-8.tgz': '4444',
  'site/index.html': '',
  'site/kiln-7.tgz': '55555',
};

async function start(options, rules = '') {
  const port = await freePort();
  const own = `${LISTING} ${include('sidecar')} set $autoindex_sidecar 127.0.0.1:${port};`;
  const server = `location / { ${rules} ${own} }
    location /staff/ { auth_basic Staff; auth_basic_user_file ${passwordFile('a:b')}; ${own} }
    location = /check { return 204; }`;
  const site = await startSite({ files: FILES, server });
  const words = options.map((word) => ({ CONFIG: configOf(site), ROOT: site.root })[word] ?? word);
  await startCli(['sidecar', site.root, '--port', `${port}`, '--exclude', '_autoindex', ...words]);
  return site;
}

const faultsOf = async (...args) =>
  (await runCli(['doctor', ...args])).output.match(/^Fault.*/gm) ?? [];
const pathsOf = ({ json }) => json.map(({ path, truncated }) => path ?? truncated);

test('with the config, ?recursive, ?du and ?latest stay inside the zone', async () => {
  const site = await start(['--recursive', '--du', '--config', 'CONFIG']);
  expect(pathsOf(await site.get('/?recursive'))).toEqual([
    ...['site', 'staff', 'v1', 'v2', 'v1/kiln-1.tgz', 'v2/kiln-2.tgz'],
    'folders that nginx does not list by the same rules',
  ]);
  expect((await site.get('/?du')).json).toEqual({
    bytes: 3,
    files: 2,
    folders: 4,
    complete: false,
  });
  expect((await site.get('/?latest=*/kiln-*.tgz')).headers.location).toBe('./v2/kiln-2.tgz');
  expect((await site.get('/?latest=staff/*')).status).toBe(404);
  expect((await site.get('/staff/?du', basic('a:b'))).json).toMatchObject({
    bytes: 7,
    complete: true,
  });
  expect(await faultsOf(`${site.origin}/`, '--config', configOf(site))).toEqual([]);

  const text = readFileSync(configOf(site), 'utf8');
  writeFileSync(
    configOf(site),
    text.replace('location = /check', 'location /v2/ { deny all; } $&'),
  );
  expect((await site.get('/?latest=*/kiln-*.tgz')).headers.location).toBe('./v1/kiln-1.tgz');
  writeFileSync(configOf(site), `${text} }`);
  expect((await site.get('/?du')).json.error).toContain('cannot read its --config');
});

test('a rule that cannot be read refuses them, until the operator vouches', async () => {
  const doubted = await start(['--du', '--config', 'CONFIG'], 'auth_request /check;');
  expect((await doubted.get('/?du')).json.error).toContain('--trust');
  const trusted = await start(
    ['--du', '--config', 'CONFIG', '--trust', 'ROOT'],
    'auth_request /check;',
  );
  expect([
    (await trusted.get('/?du')).json.bytes,
    (await trusted.get('/v2/?du')).json.bytes,
  ]).toEqual([3, 2]);
});

test('without the config, a path in ?latest is refused', async () => {
  const site = await start([]);
  const { status, json } = await site.get('/?latest=*/kiln-*.tgz');
  expect([status, json.error]).toEqual([403, expect.stringContaining('--config')]);
  expect(await faultsOf(`${site.origin}/`, '--config', configOf(site))).toEqual([]);
});

for (const query of ['recursive', 'du']) {
  test(`doctor faults --${query} above a password, by the config and by the URL`, async () => {
    const site = await start([`--${query}`]);
    expect(await faultsOf('--config', configOf(site))).toEqual([
      expect.stringContaining(`answers ?${query} for all below /, but /staff/ has other rules`),
    ]);
    expect(await faultsOf(`${site.origin}/`)).toEqual([
      expect.stringContaining(`?${query} tells this visitor what lies in /staff/`),
    ]);
  });
}

test('a server whose root we cannot tell does not get the rules of another', async () => {
  const site = await start(['--du', '--config', 'CONFIG']);
  const other = `server { root ${site.root}/$host; autoindex on; } server {`;
  writeFileSync(configOf(site), readFileSync(configOf(site), 'utf8').replace('server {', other));
  expect((await site.get('/?du')).json.error).toContain('cannot tell');
});
