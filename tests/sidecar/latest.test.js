import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { documentedBlock } from '../support/documented.js';
import { mount } from '../support/middleware.js';
import { runToEnd } from '../support/processes.js';
import { expect, test } from '../support/test.js';
import { AWKWARD_FILES, scratch, tree, writeAwkwardTree } from '../support/trees.js';

const RELEASES = {
  'kiln-3.9.0.tar.gz': { mtime: 500 },
  'kiln-3.10.0.tar.gz': { content: 'current', mtime: 100 },
  'kiln-3.10.0.tar.gz.asc': { mtime: 900 },
  'kiln-3.11.0-rc1.tar.gz': { mtime: 400 },
  'kiln-4.0.0-beta1.zip': { mtime: 200 },
  'kiln-4.0.0-beta2.zip': { mtime: 300 },
  'kiln-9.0.0.tar.gz': { link: 'missing' },
  'gtk+-2.24.tar.xz': { mtime: 1 },
  'README.md': { mtime: 800 },
  SHA256SUMS: { mtime: 800 },
  'v1.9/': { mtime: 1 },
  'v1.10/': { mtime: 1 },
  'v2.0-alpha/': { mtime: 1 },
  '_autoindex/': {},
};

test('?latest leads to the last release that matches', async () => {
  const app = await mount(tree(RELEASES));
  for (const [query, name] of Object.entries({
    latest: 'kiln-3.10.0.tar.gz',
    'latest=kiln-*.tar.gz': 'kiln-3.10.0.tar.gz',
    'latest=kiln-*.tar.gz&hide=*3.10*': 'kiln-3.9.0.tar.gz',
    'latest=kiln-*&filter=3.9': 'kiln-3.9.0.tar.gz',
    'latest=*.zip': 'kiln-4.0.0-beta2.zip',
    'latest=*.asc': 'kiln-3.10.0.tar.gz.asc',
    'latest=v*': 'v1.10/',
    'latest=gtk+-*': 'gtk%2B-2.24.tar.xz',
    'latest&sort=mtime': 'kiln-3.9.0.tar.gz',
    'latest=kiln-3.1*.gz&sort=mtime': 'kiln-3.11.0-rc1.tar.gz',
  })) {
    expect(await app.get(`/files/?${query}`), query).toMatchObject({
      status: 302,
      headers: { location: `./${name}`, 'cache-control': 'no-cache' },
    });
  }
  expect((await app.get('/files?latest=v*')).headers.location).toBe('./files/v1.10/');
  for (const [path, status] of Object.entries({
    '?latest=kiln': 404,
    '?latest=_*': 404,
    'v1.9/?latest': 404,
    '?latest&sort=size': 400,
    '?latest=a&latest=b': 400,
    [`?latest=${'*'.repeat(257)}`]: 400,
  })) {
    expect((await app.get(`/files/${path}`)).status, path).toBe(status);
  }
});

test('it never leads to what is excluded', async () => {
  const app = await mount(tree(RELEASES), { exclude: ['*3.10*'] });
  expect((await app.get('/files/?latest')).headers.location).toBe('./kiln-3.9.0.tar.gz');
});

test('any name stays text in its headers', async () => {
  const app = await mount(writeAwkwardTree(scratch()));
  for (const name of AWKWARD_FILES) {
    const glob = encodeURIComponent(name.replace(/[*?[]/g, '[$&]').slice(0, 80));
    const { headers } = await app.get(`/files/files/?latest=${glob}*`);
    const url = new URL(headers.location, `${app.origin}/files/files/`);
    expect([url.origin, (await app.get(url.pathname)).text]).toEqual([app.origin, name]);
    expect(headers['content-disposition']).toMatch(/^attachment; filename="[^"\\]+"$/);
  }
  expect((await app.get('/files/legacy/?latest=caf%E8*')).headers.location).toBe(
    './caf%E8%20latin1.txt',
  );
});

test('the documented command saves the current version under its own name', {
  tag: '@system',
}, async () => {
  const app = await mount(tree({ ...RELEASES, 'é/kiln-ü.tar.gz': 'other' }));
  const cwd = scratch();
  for (const folder of ['', '/%C3%A9']) {
    const command = documentedBlock('docs/sidecar.md', 'The latest version', 'sh');
    const here = command.replace('https://example.org/releases', `${app.origin}/files${folder}`);
    expect(await runToEnd('sh', ['-c', here], { cwd })).toMatchObject({ code: 0 });
  }
  expect(readdirSync(cwd)).toEqual(['kiln-3.10.0.tar.gz', 'kiln-ü.tar.gz']);
  expect(readFileSync(join(cwd, 'kiln-3.10.0.tar.gz'), 'utf8')).toBe('current');
});

test('a path in ?latest gives the newest version of all the folders that it leads to', async () => {
  const root = tree({
    'old/kiln-1.9.tar.gz': { mtime: 9 },
    'a b/kiln-1.10.tar.gz': { mtime: 1 },
    'a b/deep/kiln-7.tar.gz': { mtime: 1 },
    'zz/kiln-2.0-rc1.tar.gz': { mtime: 1 },
    'v1.9/app.zip': '',
    'v1.10/app.zip': '',
    'v2.0-beta/app.zip': '',
    'v3/': {},
    'excluded/kiln-8.tar.gz': '',
    'refused/kiln-9.tar.gz': '',
    '.hidden/kiln-10.tar.gz': '',
  });
  const app = await mount(root, {
    exclude: ['excluded'],
    authorize: (_, path) => path !== '/refused/',
  });
  for (const [query, location] of Object.entries({
    '*/kiln-*.tar.gz': './a%20b/kiln-1.10.tar.gz',
    '*/kiln-*.tar.gz&sort=mtime': './old/kiln-1.9.tar.gz',
    '*/*/kiln-*': './a%20b/deep/kiln-7.tar.gz',
    'v*/app.zip': './v1.10/app.zip',
    'v*/': './v3/',
    '../*': undefined,
    '/old/*': undefined,
    'refused/*': undefined,
  }))
    expect((await app.get(`/files/?latest=${query}`)).headers.location, query).toBe(location);
  const limited = await mount(root, { maxLimit: 3 });
  expect((await limited.get('/files/?latest=*/*')).json.error).toContain('more than 3 folders');
});
