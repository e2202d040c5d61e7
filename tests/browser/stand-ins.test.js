// A login form may come under a file's own URL, and a healthy file may look like such a page.
import { rmSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { onePagePdf, tone } from '../../scripts/demo/demo-media.mjs';
import { page as pageOf, startProxy } from '../faults/proxy.js';
import { noise } from '../support/archives.js';
import { LISTING, startSite } from '../support/nginx.js';
import { button, entry, fromMenu, openInsecure, savedBy, visit } from '../support/page.js';
import { expect, test } from '../support/test.js';
import { writeTree } from '../support/trees.js';

const LONG_AGO = Date.now() / 1000 - 60 * 86_400;
const download = (page) => page.getByRole('dialog').getByRole('link', { name: 'Download' }).first();

/** nginx sends login.html, with its date and a status of 200, for what `guarded` matches. */
async function openWithLogin(page, path, files, guarded = '^/d/') {
  const site = await openInsecure(page, path, {
    files: { ...files, 'login.html': { content: pageOf('Sign in'), mtime: LONG_AGO } },
    server: `gzip on;
      location = /auth { internal; if (-f $document_root/expired) { return 401; } return 204; }
      location / { ${LISTING} }
      location ~ ${guarded} { auth_request /auth; error_page 401 = /login.html; ${LISTING} }`,
  });
  await button(page, 'Options').waitFor({ state: 'attached' });
  const flag = `${site.root}/expired`;
  return { ...site, expire: () => writeFileSync(flag, ''), signIn: () => rmSync(flag) };
}

for (const [what, guarded] of [
  ['the whole folder', '^/d/'],
  ['only files', '^/d/.'],
]) {
  test(`a login form in place of ${what} is never saved`, async ({ page }) => {
    const files = { 'd/a.html': '<p>Text</p>', 'd/a.csv': 'a,b\n1,2\n', 'd/a.bin': noise(9000) };
    const site = await openWithLogin(page, '/d/', files, guarded);
    for (const [path, content] of Object.entries(files)) {
      await button(page, `Details of ${path.slice(2)}`).click();
      await download(page).waitFor();
      site.expire();
      await download(page).click();
      await expect(page.getByRole('alert').last(), path).toContainText('sent a web page');
      const { bytes } = await savedBy(page, () => {
        site.signIn();
        return page.locator('.notice').getByText('Retry').dispatchEvent('click');
      });
      expect(bytes).toEqual(Buffer.from(content));
      await button(page, 'Close').click();
    }
    await fromMenu(page, 'Download this folder');
    await button(page, 'Save as zip').waitFor();
    site.expire();
    await button(page, 'Save as zip').click();
    await expect(page.getByRole('alert').last()).toContainText('sent a web page');
    const { bytes } = await savedBy(page, () => {
      site.signIn();
      return button(page, 'Retry').dispatchEvent('click');
    });
    expect([bytes.includes('password'), bytes.includes('<p>Text</p>')]).toEqual([false, true]);
  });
}

test('a login form in place of the rest of a log is no new version of it', async ({ page }) => {
  const files = { 'd/a.log': `${'line\n'.repeat(200_000)}end\n` };
  const site = await openWithLogin(page, '/d/?preview=a.log', files);
  await button(page, 'Show end').waitFor();
  site.expire();
  await button(page, 'Show end').click();
  await expect(page.getByRole('alert')).toContainText('sent a web page');
  site.signIn();
  await expect(page.locator('.lines')).toContainText('end');
});

test('a track plays although the browser has cached a login form for it', async ({ page }) => {
  const site = await openWithLogin(page, '/d/', {
    'd/1.wav': tone(440, 9),
    'd/2.wav': tone(550, 8),
  });
  const playing = () =>
    page.locator('audio').evaluateAll(([audio]) => audio?.currentTime > 0 && audio.duration);
  await entry(page, '1.wav').click();
  await expect.poll(playing).toBe(9);
  site.expire();
  await page.locator('audio').evaluate((audio) => Object.assign(audio, { currentTime: 8.8 }));
  await expect(page.getByRole('alert')).toContainText('sent a web page');
  site.signIn();
  await expect.poll(playing).toBe(8);
});

test('a page that has changed since it was listed is shown and saved', async ({ page }) => {
  const { root } = await openInsecure(page, '/', { files: { 'a.html': '<p>Old</p>' } });
  await entry(page, 'a.html').waitFor();
  writeTree(root, { 'a.html': '<p>New and longer</p>' });
  await button(page, 'Preview a.html').click();
  await expect(page.locator('.lines')).toHaveText('<p>New and longer</p>');
  expect(`${(await savedBy(page, () => download(page).click())).bytes}`).toContain('New and');
});

for (const [how, server] of Object.entries({
  'as HTML': `default_type text/html; location / { ${LISTING} }`,
  'as compressed HTML': `default_type text/html; gzip on; location / { ${LISTING} }`,
  'by a redirect to another name': `location / { ${LISTING} }
    location = /d/a.log.gz { return 302 /store/b.log.gz; }`,
})) {
  test(`an archive that is served ${how} is previewed, saved and zipped`, async ({ page }) => {
    const packed = gzipSync(`first\n${noise(9000).toString('hex')}`);
    const files = {
      'd/a.log.gz': how.includes('redirect') ? '' : packed,
      'store/b.log.gz': packed,
    };
    await openInsecure(page, '/d/?preview=a.log.gz', { files, server });
    await expect(page.locator('.lines')).toContainText('first');
    expect((await savedBy(page, () => download(page).click())).bytes).toEqual(packed);
    await button(page, 'Close').click();
    await fromMenu(page, 'Download this folder');
    const zip = await savedBy(page, () => button(page, 'Save as zip').click());
    expect(zip.bytes.includes(packed)).toBe(true);
  });
}

for (const [how, server] of Object.entries({
  'without its extension': `location / {
    if ($request_uri ~ ^/a\\.html) { return 301 http://files.test:$server_port/a; }
    try_files $uri $uri.html $uri/ =404; ${LISTING} }`,
  'with text added': `location / { sub_filter '</p>' '</p><hr>'; ${LISTING} }`,
})) {
  test(`an HTML file that is served ${how} is previewed and saved`, async ({ page }) => {
    await openInsecure(page, '/?preview=a.html', { files: { 'a.html': '<p>Text</p>' }, server });
    await expect(page.locator('.lines')).toContainText('<p>Text</p>');
    expect(`${(await savedBy(page, () => download(page).click())).bytes}`).toContain('<p>Text</p>');
  });
}

for (const [what, status] of [
  ['an error page', 502],
  ['a login form that may be cached', 200],
]) {
  test(`a frame that once gets ${what} ends with the PDF`, async ({ page }) => {
    const site = await startSite({ files: { 'a.pdf': onePagePdf('Text') } });
    const proxy = await startProxy(site.origin);
    await visit(page, proxy.origin);
    proxy.arm(({ req, replyPage }) => {
      if (!req.url.includes('a.pdf?v=')) return false;
      proxy.heal();
      return replyPage(status, 'No', { 'cache-control': 'max-age=999' });
    });
    await button(page, 'Preview a.pdf').click();
    await expect.poll(() => `${proxy.opened.get('/a.pdf')}`).toMatch(/^%PDF/);
    await expect(page.getByRole('alert')).toHaveCount(0);
  });
}
