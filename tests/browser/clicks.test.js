// What a plain click, or Space, does on each kind of file.
import { rmSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { demoTar, demoZip } from '../../scripts/demo/demo-data.mjs';
import { landscape, tone } from '../../scripts/demo/demo-media.mjs';
import { noise, parquetOf } from '../support/archives.js';
import { button, entry, members, openSite, savedBy } from '../support/page.js';
import { expect, test } from '../support/test.js';

const AS_DEBIAN = { http: 'default_type application/octet-stream;' };
const dialog = (page) => page.getByRole('dialog');

async function close(page) {
  await button(page, 'Close').click();
  await expect(dialog(page)).toHaveCount(0);
}

test('by default, text, gzipped text, pictures, audio, video and data open in the viewer', async ({
  page,
}) => {
  const kinds = {
    'changelog.gz': [gzipSync('Fixed it'), 'pre:has-text("Fixed it")'],
    'Packages.gz': [
      gzipSync(`Package: a\n${noise(9000).toString('hex')}`),
      'pre:has-text("Package: a")',
    ],
    'a.csv.gz': [gzipSync('x,y\n1,2\n'), 'td:has-text("2")'],
    'a.JPG': [landscape(0, 9, 9), 'img'],
    'a.wav': [tone(300, 5), 'audio'],
    'a.webm': ['', '[role=alert]'],
    'a.parquet': [parquetOf(1), 'th:has-text("token")'],
  };
  const files = Object.fromEntries(Object.entries(kinds).map(([name, [bytes]]) => [name, bytes]));
  await openSite(page, '/', { files, ...AS_DEBIAN });
  for (const [name, [, shown]] of Object.entries(kinds)) {
    await entry(page, name).click();
    await expect(page.getByRole('dialog', { name }).locator(shown)).toBeVisible();
    await close(page);
  }
});

test('archives, packages, disk images and gzipped programs download', async ({ page }) => {
  const files = {
    'a.tar.gz': gzipSync(demoTar({ a: 'a' })),
    'a.zip': await demoZip({ a: 'a' }),
    'a.deb': Buffer.from('!<arch>\n'),
    'a.iso': Buffer.alloc(9),
    'disk.img.gz': gzipSync('text by chance'),
    'initrd.gz': gzipSync(noise(9000)),
    'damaged.gz': Buffer.of(0x1f, 0x8b, 9, 9, 9, 9),
  };
  await openSite(page, '/', { files, ...AS_DEBIAN });
  for (const [name, bytes] of Object.entries(files))
    expect(await savedBy(page, () => entry(page, name).click())).toMatchObject({ name, bytes });
  await expect(dialog(page)).toHaveCount(0);
});

test("clickPreviews: 'text' leaves gzip files and pictures to the browser", async ({ page }) => {
  const files = { 'a.txt': 'Words', 'a.txt.gz': gzipSync('Words'), 'a.png': landscape(0, 9, 9) };
  const site = await openSite(page, '/', {
    files,
    config: { clickPreviews: 'text' },
    ...AS_DEBIAN,
  });
  await entry(page, 'a.txt').click();
  await expect(dialog(page)).toContainText('Words');
  await close(page);
  expect((await savedBy(page, () => entry(page, 'a.txt.gz').click())).name).toBe('a.txt.gz');
  // The browser's own page for a picture has inline styles.
  page.expectedFault = /inline style/;
  await entry(page, 'a.png').click();
  await expect(page).toHaveURL(`${site.origin}/a.png`);
});

test('a click on a file that has been deleted since says so', async ({ page }) => {
  const site = await openSite(page, '/', { files: { NEWS: 'a', 'NEWS.gz': gzipSync('a') } });
  for (const name of ['NEWS', 'NEWS.gz']) {
    rmSync(`${site.root}/${name}`);
    await entry(page, name).click();
    await expect(page.getByRole('alert')).toContainText('This file is gone');
    await close(page);
  }
});

test('Space shows a file that has no viewer as text or hex', async ({ page }) => {
  await openSite(page, '/', {
    files: { 'a.msi': Buffer.from('!<arch>\0\0'), 'b.rtf': '{\\rtf1}' },
  });
  for (const [name, text] of Object.entries({ 'a.msi': '21 3c 61', 'b.rtf': '{\\rtf1}' })) {
    await entry(page, name).press(' ');
    await expect(dialog(page).locator('pre')).toContainText(text);
    await close(page);
  }
});

test('only an archive shows its eye at rest, and Details looks inside too', async ({ page }) => {
  const site = await openSite(page, '/', {
    files: { 'a.zip': await demoZip({ 'in.txt': '' }), 'b.txt': '' },
  });
  const isDrawn = (name) =>
    button(page, name).evaluate((each) => getComputedStyle(each, '::before').content !== 'none');
  const names = ['Preview a.zip', 'Details of a.zip', 'Preview b.txt'];
  expect(await Promise.all(names.map(isDrawn))).toEqual([true, false, false]);
  await button(page, 'Details of a.zip').click();
  await button(page, 'Look inside').click();
  await expect(members(page)).toHaveText(['in.txt']);
  await page.goBack();
  await expect(dialog(page)).toHaveCount(0);
  await expect(page).toHaveURL(`${site.origin}/`);
});
