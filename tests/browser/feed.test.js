// Chromium's XML parser is the strict reader here.
import express from 'express';
import { BROWSER, basic, freePort, serveApp } from '../support/http.js';
import { dirlight, mount } from '../support/middleware.js';
import { include, LISTING, passwordFile, runNginx, startSite, webRoot } from '../support/nginx.js';
import { startCli } from '../support/processes.js';
import { expect, test } from '../support/test.js';
import { AWKWARD_FILES, scratch, tree, writeAwkwardTree } from '../support/trees.js';

const DATE = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ$/;
const ID = /^urn:uuid:[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/;

/** Parses a feed, resolves its links, and checks what RFC 4287 requires. */
async function readFeed(page, url, headers) {
  const response = await fetch(url, { headers });
  expect(response.headers.get('content-type')).toBe('application/atom+xml; charset=utf-8');
  const text = new TextDecoder('utf-8', { fatal: true }).decode(await response.arrayBuffer());
  const feed = await page.evaluate(
    ([xml, base]) => {
      const root = new DOMParser().parseFromString(xml, 'text/xml').documentElement;
      const all = (node, name) => [...node.querySelectorAll(`:scope > ${name}`)];
      const fields = (node) => ({
        ...Object.fromEntries(
          ['title', 'id', 'updated', 'author'].map((name) => [
            name,
            all(node, name)
              .map((each) => each.textContent)
              .join('|'),
          ]),
        ),
        ...Object.fromEntries(
          all(node, 'link').map((link) => [
            link.getAttribute('rel') ?? 'link',
            new URL(link.getAttribute('href'), base).href,
          ]),
        ),
      });
      const fault = root.querySelector('parsererror')?.textContent;
      return {
        ...fields(root),
        fault,
        kind: root.namespaceURI,
        entries: all(root, 'entry').map(fields),
      };
    },
    [text, url],
  );
  expect(feed).toMatchObject({ fault: undefined, kind: 'http://www.w3.org/2005/Atom' });
  const items = [feed, ...feed.entries];
  for (const { id, updated, title, link } of items)
    expect([ID.test(id), DATE.test(updated), Boolean(title && link)]).toEqual([true, true, true]);
  expect([new Set(items.map(({ id }) => id)).size, Boolean(feed.author)]).toEqual([
    items.length,
    true,
  ]);
  return feed;
}

test('a feed has the 50 newest entries, with ids that last', async ({ page }) => {
  const files = Array.from({ length: 60 }, (_, at) => [
    `f${at}.iso`,
    { mtime: 1000 * ((at * 7) % 60) },
  ]);
  const dir = tree({
    ...Object.fromEntries(files),
    'empty/': { mtime: 59_500 },
    '_autoindex/': {},
  });
  const { origin } = await mount(dir);
  const feed = await readFeed(page, `${origin}/files/?format=atom`);
  const newest = files.toSorted(([, a], [, b]) => b.mtime - a.mtime).map(([name]) => name);
  expect(feed.entries.map(({ title }) => title)).toEqual(['empty/', ...newest.slice(0, 49)]);
  expect(feed).toMatchObject({
    updated: '1970-01-01T16:31:40Z',
    self: `${origin}/files/?format=atom`,
  });

  const again = await readFeed(
    page,
    `${(await mount(dir)).origin}/files/?format=atom&filter=f17.*`,
  );
  expect(again.entries.map(({ id }) => id)).toEqual([feed.entries[1].id]);
  expect((await readFeed(page, `${origin}/files/empty/?format=atom`)).entries).toEqual([]);
});

test('names stay text, and each link reaches its file', async ({ page }) => {
  const dir = writeAwkwardTree(tree({ 'odd <&\x01/a\x02\r]]>\uffff': '' }));
  const { origin } = await mount(dir);
  const { entries } = await readFeed(page, `${origin}/files/files/?format=atom`);
  expect(entries.map(({ title }) => title).sort()).toEqual(AWKWARD_FILES.toSorted());
  for (const { title, link, enclosure } of entries)
    expect([await (await fetch(link)).text(), enclosure]).toEqual([title, link]);
  expect((await readFeed(page, `${origin}/files/legacy/?format=atom`)).entries).toHaveLength(3);
  expect(await readFeed(page, `${origin}/files/odd%20%3C%26%01/?format=atom`)).toMatchObject({
    title: 'Index of /files/odd <&\ufffd/',
    entries: [{ title: 'a\ufffd\r]]>\ufffd' }],
  });
});

test('links are right behind a proxy that strips a prefix, and no header bends them', async ({
  page,
}) => {
  const dir = tree({ 'a b/c.txt': 'c' });
  const [inner, port] = [
    await serveApp(express().use(dirlight(dir), express.static(dir))),
    await freePort(),
  ];
  await runNginx(
    `server { listen 127.0.0.1:${port}; location /pub/ { proxy_pass ${inner.origin}/; } }`,
  );
  const folder = `http://127.0.0.1:${port}/pub/a%20b/`;
  const forged = { 'x-forwarded-host': 'other.test', 'x-forwarded-prefix': '/x' };
  expect(await readFeed(page, `${folder}?format=atom`, forged)).toMatchObject({
    link: folder,
    entries: [{ link: `${folder}c.txt` }],
  });

  const named = await mount(dir, { publicUrl: 'https://files.test/pub' });
  expect((await named.get('/files/a%20b/?format=atom')).text).toContain(
    '<link href="https://files.test/pub/a%20b/c.txt"/>',
  );
  expect(() => dirlight(dir, { publicUrl: 'files.test' })).toThrow('"publicUrl" must be an http');
});

test("behind nginx, feed and ?latest obey the folder's rules, and the page links to the feed", async ({
  page,
}) => {
  const root = webRoot({
    'pub/k-1.zip': '1',
    'pub/k-2.zip': '2',
    'staff/plan.txt': '',
    'site/index.html': 'own',
  });
  const sidecar = await startCli(['sidecar', root, '--port', '0']);
  const snippets = `${LISTING} ${include('sidecar')} set $autoindex_sidecar ${new URL(sidecar.origin).host};`;
  const site = await startSite({
    root,
    server: `gzip on; location / { ${snippets} }
      location /staff/ { auth_basic x; auth_basic_user_file ${passwordFile('me:pw')}; ${snippets} }`,
  });
  expect(await (await fetch(`${site.origin}/pub?latest=k-*`)).text()).toBe('2');
  expect((await site.get('/pub/?latest', BROWSER)).headers.location).toBe('./k-2.zip');
  const zipped = await site.get('/pub/?format=atom', { 'accept-encoding': 'gzip' });
  expect(zipped.headers['content-encoding']).toBe('gzip');
  for (const query of ['latest', 'format=atom']) {
    expect((await site.get(`/staff/?${query}`)).status).toBe(401);
    expect((await site.get(`/site/?${query}`)).text).toBe('own');
  }
  const staff = await readFeed(page, `${site.origin}/staff/?format=atom`, basic('me:pw'));
  expect(staff.entries).toMatchObject([{ link: `${site.origin}/staff/plan.txt` }]);

  for (const base of [site.origin, `${(await mount(root)).origin}/files`]) {
    await page.goto(`${base}/`);
    await page.getByRole('link', { name: 'pub', exact: true }).click();
    await expect(page.getByRole('link', { name: 'k-2.zip' }).first()).toBeVisible();
    await page.getByRole('button', { name: 'Options' }).click();
    for (const link of [
      page.locator('link[rel=alternate]'),
      page.getByRole('link', { name: 'Feed of new files' }),
    ])
      await expect(link).toHaveJSProperty('href', `${base}/pub/?format=atom`);
  }
  expect((await (await startSite({ root })).get('/', BROWSER)).text).not.toContain('atom');
});

test('the error page has the style of the site', async ({ page }) => {
  const { origin } = await mount(scratch(), { config: { theme: 'midnight' } });
  await page.goto(`${origin}/files/a/b/none.txt`);
  await expect(page.getByRole('heading', { name: '404 Not Found' })).toHaveCSS(
    'font-weight',
    '600',
  );
  await expect(page.locator('link[href*="midnight"]')).toHaveCount(1);
  await page.getByRole('link', { name: 'Go to the top folder' }).click();
  await expect(page).toHaveURL(`${origin}/files/`);
});
