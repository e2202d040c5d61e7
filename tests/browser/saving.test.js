// Every Download control saves the file under its own name, with its own bytes.

import { gzipSync } from 'node:zlib';
import { demoZip } from '../../scripts/demo/demo-data.mjs';
import { landscape } from '../../scripts/demo/demo-media.mjs';
import { madeBy } from '../support/archives.js';
import { button, member, openSite, savedBy } from '../support/page.js';
import { expect, test } from '../support/test.js';

const FILES = {
  SHA256SUMS: Buffer.from('no extension'),
  'notes #1 100%.md': Buffer.from('# Notes'),
  'größe 日本.jpeg': landscape(0, 9, 9),
  'dump.sql.gz': gzipSync('select 1;'),
  'data.unknown': Buffer.from('text of another type'),
};

const downloadIn = (page, place) =>
  savedBy(page, () => place.getByRole('link', { name: 'Download' }).click());

for (const type of ['text/plain', 'application/octet-stream']) {
  test(`Details and the preview save each file as it is, where the default type is ${type}`, async ({
    page,
  }) => {
    await openSite(page, '/', { files: FILES, http: `default_type ${type};` });
    for (const [name, bytes] of Object.entries(FILES)) {
      for (const opener of [`Details of ${name}`, `Preview ${name}`]) {
        await button(page, opener).click();
        expect(await downloadIn(page, page.getByRole('dialog'))).toMatchObject({ name, bytes });
        await button(page, 'Close').click();
        await expect(page.getByRole('dialog')).toHaveCount(0);
      }
    }
  });
}

test('a panel that cannot show a file saves it as it is', async ({ page }) => {
  const files = {
    'broken.zip': Buffer.from('no zip'),
    'broken.png': Buffer.from('no picture'),
    program: Buffer.from([127, 69, 76, 70, 0, 0, 0, 0, 1]),
  };
  await openSite(page, '/', { files });
  for (const [name, bytes] of Object.entries(files)) {
    await button(page, `Preview ${name}`).click();
    expect(await downloadIn(page, page.getByRole('alert'))).toMatchObject({ name, bytes });
    await button(page, 'Close').click();
    await expect(page.getByRole('dialog')).toHaveCount(0);
  }
});

test('the preview, its Details and its panels save a member, and not its archive', async ({
  page,
}) => {
  const inside = { ...FILES, 'a.wav': Buffer.from('sound'), program: Buffer.alloc(9) };
  await openSite(page, '/', { files: { 'a.zip': await demoZip(inside) } });
  const downloadBy = (place) => savedBy(page, () => button(place, 'Download').click());
  await button(page, 'Preview a.zip').click();
  for (const [name, bytes] of Object.entries(inside)) {
    await member(page, name).click();
    await button(page, `Details of ${name}`).waitFor();
    const places = [page.locator('.preview-tools')];
    if (!FILES[name]) places.push(page.getByRole('alert'));
    for (const place of places) expect(await downloadBy(place)).toMatchObject({ name, bytes });
    await button(page, `Details of ${name}`).click();
    expect(await downloadBy(page.getByRole('dialog', { name }))).toMatchObject({ name, bytes });
    await page.waitForFunction(() => !history.state.dialog);
    await page.goBack();
  }
});

test('for a member that cannot be read, the panel offers its archive by name', async ({ page }) => {
  const bytes = madeBy('zip -q -P secret $OUT README.md');
  await openSite(page, '/?preview=a.zip&member=README.md', { files: { 'a.zip': bytes } });
  const link = page.getByRole('link', { name: 'Download a.zip' });
  expect(await savedBy(page, () => link.click())).toMatchObject({ name: 'a.zip', bytes });
});

test('the saving of a member shows its progress after a step, and can be cancelled', async ({
  page,
}) => {
  await openSite(page, '/?preview=a.zip&member=a.txt', {
    files: { 'a.zip': await demoZip({ 'a.txt': 'First', 'b.txt': 'Second' }) },
  });
  const saved = [];
  page.on('download', (download) => saved.push(download.suggestedFilename()));
  await page.getByText('First').waitFor();
  await page.route('**/a.zip', () => {}, { times: 1 });
  await button(page, 'Download').click();
  await button(page, 'Next').click();
  await expect(page.getByRole('progressbar', { name: 'a.txt' })).toBeVisible();
  await button(page, 'Cancel').click();
  await expect(page.getByRole('progressbar')).toHaveCount(0);
  await savedBy(page, () => button(page, 'Download').click());
  expect(saved).toEqual(['b.txt']);
});
