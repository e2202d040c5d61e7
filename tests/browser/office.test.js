import { madeBy } from '../support/archives.js';
import { fixture } from '../support/fixtures.js';
import {
  button,
  entry,
  expectAccessible,
  member,
  openSite,
  savedBy,
  visit,
} from '../support/page.js';
import { cells, column, sortButton } from '../support/table.js';
import { expect, test } from '../support/test.js';

const files = { 'report.docx': fixture('report.docx'), 'sales.xlsx': fixture('sales.xlsx') };

test('a spreadsheet shows its cells as LibreOffice does, with a tab for each sheet', async ({
  page,
}) => {
  await openSite(page, '/', { files });
  await entry(page, 'sales.xlsx').click();
  await expect
    .poll(() => cells(page))
    .toEqual([
      ['Item', 'Sold', 'Price', 'Tax', 'Total'],
      ['Kiln', '01.03.2024', '1200', '19.0%', '1,428.00'],
      ['Clay <b>', '24.12.2023', '9.5', '7.5%', '10.21'],
      ['Glasur für Töpfe', '15.01.2024', '80', '0.0%', '#DIV/0!'],
    ]);
  await expectAccessible(page);
  await sortButton(page, 'Sold').click();
  await expect(column(page, 2)).toHaveText(['24.12.2023', '15.01.2024', '01.03.2024']);

  await page.getByRole('tab', { name: 'Staff & hours' }).click();
  await expect(column(page, 2)).toHaveText(['0.3']);
  await page.reload();
  await expect(column(page, 2)).toHaveText(['0.3']);
  await page.getByRole('tab', { selected: true }).press('ArrowRight');
  await expect(page.getByRole('tab', { name: 'Empty' })).toBeFocused();
  await expect(page.getByText('No rows')).toBeVisible();
  expect(
    await savedBy(page, () =>
      button(page, 'Download')
        .or(page.getByRole('link', { name: 'Download' }))
        .click(),
    ),
  ).toMatchObject({ name: 'sales.xlsx', bytes: files['sales.xlsx'] });
});

test('a Word file is prose with headings, lists, a table and a picture, and runs nothing', async ({
  page,
}) => {
  await openSite(page, '/', { files });
  await entry(page, 'report.docx').click();
  const prose = page.locator('dialog .prose');
  await expect(prose.locator('h1, h2')).toHaveText(['Kiln report', 'Steps']);
  await expect(prose.locator('ol li')).toHaveText(['Dry', 'Fire']);
  await expect(prose.locator('ul li')).toHaveText(['Clay']);
  await expect(prose.locator('td')).toHaveText(['Cone', 'Heat', '6', '1222 °C']);
  await expect(prose.locator('strong')).toHaveText('hot');
  await expect(prose.locator('canvas')).toHaveJSProperty('width', 60);
  await expect(prose).toContainText('<script>ran=1</script>');
  await prose.getByText('Press here').click();
  expect(await page.evaluate('window.ran')).toBeUndefined();
  await expectAccessible(page);
});

test('"Show as archive" and links to members keep the view of the zip', async ({ page }) => {
  const site = await openSite(page, '/?preview=report.docx', { files });
  await button(page, 'Show as archive').click();
  await page.reload();
  await member(page, 'word').click();
  await member(page, 'document.xml').click();
  await expect(page.locator('dialog pre')).toContainText('Kiln report');
  await visit(page, `${site.origin}/?preview=sales.xlsx&member=xl/workbook.xml`);
  await expect(page.locator('dialog pre')).toContainText('Staff &amp; hours');
  await button(page, 'Show as document').click();
  await expect(column(page, 1).first()).toHaveText('Kiln');
});

test('other office files stay archives, and their control says so', async ({ page }) => {
  const zip = madeBy('zip -q $OUT mimetype', { mimetype: 'x' });
  await openSite(page, '/', { files: { 'a.epub': zip, 'b.pptx': zip, 'c.odt': zip } });
  for (const name of ['a.epub', 'b.pptx', 'c.odt']) {
    await button(page, `Show ${name} as archive`).click();
    await member(page, 'mimetype').waitFor();
    await button(page, 'Close').click();
    await expect(page.getByRole('dialog')).toHaveCount(0);
  }
});

test('an office file that cannot be read names its cause', async ({ page }) => {
  const locked = Buffer.concat([Buffer.from('d0cf11e0a1b11ae1', 'hex'), Buffer.alloc(4000)]);
  const bad = {
    'a.xlsx': locked,
    'a.docx': locked,
    'b.xlsx': files['sales.xlsx'].subarray(0, 3000),
  };
  const site = await openSite(page, '/', { files: bad });
  for (const [name, cause] of Object.entries({
    'a.xlsx': 'encrypted',
    'a.docx': 'encrypted',
    'b.xlsx': 'cut off',
  })) {
    await visit(page, `${site.origin}/?preview=${name}`);
    await expect(page.getByRole('alert')).toContainText(cause);
  }
});
