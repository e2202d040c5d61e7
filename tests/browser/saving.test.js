// Every Download control saves the file under its own name, with its own bytes.
import { gzipSync } from 'node:zlib';
import { landscape } from '../../scripts/demo-media.mjs';
import { button, openSite, savedBy } from '../support/page.js';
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

for (const type of ['application/octet-stream']) {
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
