import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../scripts/project.mjs';
import { limited, SETUPS } from '../support/limits.js';
import { OVERLAID_WITH_ASSETS, OVERLAY, startSite } from '../support/nginx.js';
import { runCli } from '../support/processes.js';
import { expect, test } from '../support/test.js';

const PRIVATE = [
  '.dirlight-install.json',
  'nginx/overlay.conf',
  'assets/.old',
  'themes/.draft.css',
];
const files = Object.fromEntries(PRIVATE.map((name) => [`_autoindex/${name}`, 'private']));

test('assets.conf serves no dot file, snippet or folder', async () => {
  const site = await startSite({ ...OVERLAID_WITH_ASSETS, files });
  const spelled = [
    '%2edirlight-install.json',
    '/nginx/overlay.conf',
    'assets/../nginx/overlay.conf',
  ];
  for (const name of [...PRIVATE, ...spelled, 'nginx/', 'assets/', 'themes/'])
    expect((await site.get(`/_autoindex/${name}`)).status, name).toBe(404);
  expect((await site.get('/_autoindex/')).text).toBe('<html></html>\n');
});

test("assets.conf keeps the site's caching and locations off the page's files", async () => {
  const server = `charset utf-8; expires 1y; location / { ${OVERLAY} } location ~ \\.js$ { return 403; }`;
  const site = await startSite({ ...OVERLAID_WITH_ASSETS, server });
  const asset = readdirSync(join(site.root, '_autoindex/assets')).find((name) =>
    /^page-.*js$/.test(name),
  );
  const headersOf = async (name) => (await site.get(`/_autoindex/${name}`)).headers;
  expect((await headersOf(`assets/${asset}`))['cache-control']).toBe('max-age=315360000');
  for (const name of ['overlay.js', '_autoindex-config.js', 'themes/terminal.css'])
    expect((await headersOf(name))['cache-control'], name).toBe('max-age=86400');

  for (const args of [['--config', join(site.home, 'nginx.conf')], [`${site.origin}/`]]) {
    const { code, output } = await runCli(['doctor', ...args]);
    expect([code, output]).toEqual([0, expect.not.stringContaining('assets.conf')]);
  }
});

for (const setup of SETUPS) {
  test(`under ${setup}, doctor names a limit that refuses an asset, once`, async () => {
    const site = await startSite(limited(setup, 'limit_req zone=all;'));
    const { code, output } = await runCli(['doctor', `${site.origin}/`]);
    expect([code, output.match(/A limit refuses|not found/g)]).toEqual([1, ['A limit refuses']]);
  });

  test(`under ${setup}, doctor reports that the rest of the page is missing`, async () => {
    const site = await startSite(limited(setup));
    const assets = join(site.root, '_autoindex/assets');
    for (const name of readdirSync(assets))
      if (name.startsWith('page-')) rmSync(join(assets, name));
    const { code, output } = await runCli(['doctor', `${site.origin}/`]);
    expect([code, output]).toEqual([1, expect.stringMatching(/page-\w+\.js is not found/)]);
  });
}

const KEPT = ['overlay.js', '_autoindex-config.js', 'themes/paper.css'];

for (const setup of SETUPS) {
  test(`under ${setup}, the page's files have the server's headers, and no proxy keeps the config`, async () => {
    const site = await startSite(limited(setup, 'add_header X-Frame-Options DENY;'));
    for (const name of KEPT) {
      const headersFor = async (sent) => (await site.get(`/_autoindex/${name}`, sent)).headers;
      expect(await headersFor({}), name).toMatchObject({
        'x-frame-options': 'DENY',
        'cache-control': 'max-age=86400',
      });
      for (const header of ['via', 'x-forwarded-for', 'x-real-ip', 'forwarded'])
        expect((await headersFor({ [header]: '1' }))['cache-control'], name).toBe('no-cache');
    }
    expect(site.errors()).toEqual([]);
  });
}

test('server.conf and assets.conf serve the files by the same lines', () => {
  const read = (name) => readFileSync(join(ROOT, 'nginx', name), 'utf8');
  expect(read('server.conf')).toContain(/^location .*/ms.exec(read('assets.conf'))[0]);
});
