// $autoindex_home, and a site whose page is gone.
import { chmodSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { BROWSER, serveApp } from '../support/http.js';
import { limited, SETUPS } from '../support/limits.js';
import { LISTING, startSite, webRoot } from '../support/nginx.js';
import { runCli } from '../support/processes.js';
import { expect, test } from '../support/test.js';
import { tree } from '../support/trees.js';

const FILES = { 'dir/a.txt': 'a' };

for (const setup of SETUPS) {
  for (const way of ['set', 'map']) {
    test(`under ${setup}, the page comes from a home that "${way}" names`, async () => {
      const home = webRoot({}, { siteTitle: 'At home' });
      const options = limited(setup, way === 'set' ? `set $autoindex_home ${home};` : '');
      if (way === 'map') options.http += `map $host $autoindex_home { default ${home}; }`;
      const site = await startSite({ ...options, root: tree(FILES) });
      expect((await site.get('/dir/', BROWSER)).text).toMatch(/<noembed|overlay\.js/);
      expect((await site.get('/_autoindex/_autoindex-config.js')).text).toContain('At home');
      expect((await site.get('/_autoindex/themes/paper.css')).status).toBe(200);
      expect(readdirSync(site.root)).toEqual(['dir']);
      for (const args of [['--config', join(site.home, 'nginx.conf')], [`${site.origin}/dir/`]])
        expect(await runCli(['doctor', ...args])).toMatchObject({ code: 0 });
      expect(site.errors()).toEqual([]);
    });
  }

  test(`under ${setup}, a site without the page's files shows nginx's listing`, async () => {
    const site = await startSite({ ...limited(setup), files: FILES });
    rmSync(join(site.root, '_autoindex'), { recursive: true });
    const { status, text } = await site.get('/dir/', BROWSER);
    expect([status, text]).toEqual([200, expect.stringContaining('<a href="a.txt">')]);
    for (const args of [['--config', join(site.home, 'nginx.conf')], [`${site.origin}/dir/`]])
      expect(await runCli(['doctor', ...args])).toEqual({
        code: 1,
        output: expect.stringContaining('dirlight install'),
      });
  });
}

test('a header that nginx may not read leads on to the plain listing', async () => {
  const site = await startSite({ files: FILES });
  chmodSync(join(site.root, '_autoindex/_header.html'), 0);
  expect((await site.get('/dir/', BROWSER)).text).toMatch(/^<meta [^>]*format=plain.*<noembed>\[/);
});

test("a listing keeps an upstream's stricter Cache-Control, and no other", async () => {
  const app = await serveApp((req, res) => {
    const control = decodeURIComponent(req.url.slice('/app/'.length));
    res.writeHead(200, { 'X-Accel-Redirect': '/dir/', 'Cache-Control': control }).end();
  });
  const server = `location /app/ { proxy_pass ${app.origin}; } location /dir/ { internal; ${LISTING} }`;
  const site = await startSite({ files: FILES, server });
  for (const [sent, kept] of [
    ['private, no-store', 'private, no-store'],
    ['private, max-age=5', 'private, max-age=5'],
    ['public, max-age=60', 'no-cache'],
  ]) {
    for (const client of [{}, BROWSER]) {
      const { text, headers } = await site.get(`/app/${encodeURIComponent(sent)}`, client);
      expect([text, headers['cache-control']]).toEqual([expect.stringContaining('a.txt'), kept]);
    }
  }
});
