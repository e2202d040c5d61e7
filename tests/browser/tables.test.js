// The one table of CSV, TSV and Parquet.
import { gzipSync } from 'node:zlib';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { madeBy, parquetOf } from '../support/archives.js';
import { button, copiedBy, entry, expectAccessible, openSite, visit } from '../support/page.js';
import { COUNTING, sentOf } from '../support/sent-bytes.js';
import { cells, column, sortButton, topRow, typePicker, typeShown } from '../support/table.js';
import { expect, test } from '../support/test.js';

const csvOf = (count, row) =>
  `id,town,rain\n${Array.from({ length: count }, (_, at) => `${row(at + 1)}\n`).join('')}`;
const LARGE = csvOf(
  300_000,
  (id) => `${id},${id % 50_000 ? 'Oslo' : 'Zürich'},${((id * 7919) % 300_001) / 100}`,
);

test('scrolling reaches every row of a CSV, with few rows drawn', async ({ page }) => {
  await openSite(page, '/', { files: { 'a.csv': LARGE } });
  await entry(page, 'a.csv').click();
  await expect(page.getByText(/^Rows 1–\d+ of 300,000$/)).toBeVisible();
  await expect(column(page, 1).first()).toHaveCSS('text-align', 'end');
  await expect(column(page, 2).first()).toHaveCSS('text-align', 'start');
  await page.keyboard.press('End');
  await expect(column(page, 1).last()).toHaveText('300000');
  await expect(column(page, 1).last()).toBeInViewport();
  expect(await column(page, 1).count()).toBeLessThan(100);
  await expect(page.getByRole('table', { name: 'a.csv' })).toHaveAttribute(
    'aria-rowcount',
    '300001',
  );
  await expectAccessible(page);
});

test('sorting and filtering cover the whole file, and are kept in the link', async ({ page }) => {
  const site = await openSite(page, '/?preview=a.csv', {
    files: { 'a.csv': LARGE, 'b.csv': 'x\n2\n1\n' },
  });
  await sortButton(page, 'rain').click();
  await expect(column(page, 3).first()).toHaveText('0.01');
  await sortButton(page, 'rain').press('Enter');
  await expect(column(page, 3).first()).toHaveText('3000');
  await expect(page.getByRole('columnheader', { name: 'rain' })).toHaveAttribute(
    'aria-sort',
    'descending',
  );
  await page.keyboard.press('Control+f');
  await page.keyboard.type('ZÜR');
  const ids = [1, 2, 3, 4, 5, 6]
    .map((n) => n * 50_000)
    .sort((a, b) => ((b * 7919) % 300_001) - ((a * 7919) % 300_001));
  await expect(column(page, 1)).toHaveText(ids.map(String));

  const link = await copiedBy(page, 'Copy link');
  await button(page, 'Next').click();
  await expect(column(page, 1)).toHaveText(['2', '1']);
  await visit(page, link);
  await expect(column(page, 1)).toHaveText(ids.map(String));
  await expect(page.getByLabel('Filter rows')).toHaveValue('ZÜR');
  await button(page, 'Close').click();
  await expect(page).toHaveURL(`${site.origin}/`);
});

for (const [name, content, offset] of [
  ['a.csv', () => LARGE, 0],
  ['a.parquet', () => parquetOf(300_000, { rowGroupSize: 50_000 }), 1],
]) {
  test(`the place in ${name} is in the URL, and survives a reload`, async ({ page }) => {
    const site = await openSite(page, `/?preview=${name}&row=250000`, {
      files: { [name]: content() },
    });
    await expect.poll(() => topRow(page)).toBe(250_000 - offset);
    await page.locator('.data-scroller').hover();
    await page.mouse.wheel(0, 3000);
    await expect(page).toHaveURL(/row=250(?!000)\d{3}$/);
    const row = Number(new URL(page.url()).searchParams.get('row'));
    await page.reload();
    await expect.poll(() => topRow(page)).toBe(row - offset);
    for (const bad of ['-1', 'x']) {
      await visit(page, `${site.origin}/?preview=${name}&row=${bad}&rowSort=${bad.slice(1)}x`);
      await expect.poll(() => topRow(page)).toBe(1 - offset);
    }
    await visit(page, `${site.origin}/?preview=${name}&row=999999`);
    await expect(column(page, 1).last()).toHaveText(`${300_000 - offset}`);
  });
}

test('past 64 MiB, the table says which rows it covers, and goes on when asked', async ({
  page,
}) => {
  const text = 'x'.repeat(1000);
  await openSite(page, '/?preview=a.csv', {
    files: { 'a.csv': csvOf(80_000, (id) => `${id},${text},0`) },
  });
  await expect(page.getByText(/^Rows 1–\d+ of at least/)).toBeVisible();
  await sortButton(page, 'id').click();
  await sortButton(page, 'id').click();
  const status = page.getByText(/^Sorting and filtering cover only rows 1–6\d,\d{3}\.$/);
  const [last] = /\d+,\d+/.exec(await status.textContent());
  await expect(column(page, 1).first()).toHaveText(last.replace(',', ''));
  await page.getByLabel('Filter rows').fill('79999');
  await expect(column(page, 1)).toHaveCount(0);
  await button(page, 'Continue with all rows').click();
  await expect(column(page, 1)).toHaveText(['79999']);
  await expect(status).toHaveCount(0);
});

test('each header shows how its column sorts, and the visitor can change that', async ({
  page,
}) => {
  const text =
    'due,debt,file\n01/02/2024,$3.10,2 MB\n02/01/2024,-$7.25,n/a\n03/01/2024,"$1,200.00",15 KB\n';
  await openSite(page, '/?preview=a.csv', { files: { 'a.csv': text } });
  for (const [name, type] of Object.entries({
    due: 'Text (ambiguous)',
    debt: 'Amount',
    file: 'Size',
  }))
    expect(await typeShown(page, name)).toBe(type);
  await sortButton(page, 'debt').click();
  await expect(column(page, 2)).toHaveText(['-$7.25', '$3.10', '$1,200.00']);
  await sortButton(page, 'file').click();
  await expect(column(page, 3)).toHaveText(['15 KB', '2 MB', 'n/a']);
  await expect(page.getByText('Cells of another type come last: 1.')).toBeVisible();
  await sortButton(page, 'due').click();
  await expect(page.getByText('This column is sorted as text')).toBeVisible();
  await expectAccessible(page);

  await typePicker(page, 'due').selectOption({
    label: 'Date (\u206601/02/2024 = 2024-02-01\u2069)',
  });
  const dayFirst = ['02/01/2024', '03/01/2024', '01/02/2024'];
  await expect(column(page, 1)).toHaveText(dayFirst);
  await expect(page.getByText('This column is sorted as text')).toHaveCount(0);
  await page.reload();
  await expect(column(page, 1)).toHaveText(dayFirst);
  expect(await typeShown(page, 'due')).toContain('2024-02-01');
});

test('the visitor can say whether the first row is a header', async ({ page }) => {
  await openSite(page, '/?preview=a.csv', {
    files: { 'a.csv': 'Ada,Oslo\nBo,Bern\n', 'b.csv': '1,2\n3,4\n' },
  });
  const isHeader = page.getByLabel('First row is a header');
  await isHeader.uncheck();
  await page.reload();
  await expect
    .poll(() => cells(page))
    .toEqual([
      ['A', 'B'],
      ['Ada', 'Oslo'],
      ['Bo', 'Bern'],
    ]);
  await expect(page.getByText('Rows 1–2 of 2')).toBeVisible();
  await button(page, 'Next').click();
  await expect(column(page, 1)).toHaveText(['1', '3']);
  await isHeader.check();
  await expect
    .poll(() => cells(page))
    .toEqual([
      ['1', '2'],
      ['3', '4'],
    ]);
});

test('a Parquet column sorts by its stored values', async ({ page }) => {
  const columnData = [
    { name: 'share', type: 'DOUBLE', data: [950, 1.125, -2] },
    { name: 'at', type: 'TIMESTAMP', data: [new Date(0), new Date(-7e13), new Date(1e15)] },
  ];
  await openSite(page, '/?preview=a.parquet', {
    files: { 'a.parquet': Buffer.from(parquetWriteBuffer({ columnData })) },
  });
  expect([await typeShown(page, 'share'), await typeShown(page, 'at')]).toEqual(['Number', 'Date']);
  await sortButton(page, 'share').click();
  await expect(column(page, 1)).toHaveText(['-2', '1.125', '950']);
  await sortButton(page, 'at').click();
  await expect(column(page, 1)).toHaveText(['1.125', '950', '-2']);
  await expect(page.getByLabel('First row is a header')).toHaveCount(0);
});

test('a stray quote swallows no row, numbers keep their digits, and cells stay text', async ({
  page,
}) => {
  const text =
    'id\tname\n12345678901234567891\t"Blue" day\n12345678901234567890\t<img src=x>\n0.10\tc\n';
  await openSite(page, '/?preview=a.csv', {
    files: { 'a.csv': text.replaceAll('\t', ','), 'a.tsv': text },
  });
  for (const _ of ['csv', 'tsv']) {
    await expect(column(page, 2)).toHaveText(['"Blue" day', '<img src=x>', 'c']);
    await sortButton(page, 'id').click();
    await expect(column(page, 1)).toHaveText([
      '0.10',
      '12345678901234567890',
      '12345678901234567891',
    ]);
    await page.locator('.data-scroller').focus();
    if (_ === 'csv') await button(page, 'Next').click();
  }
});

test('a table that is cut off keeps its rows, and says so', async ({ page }) => {
  const packed = gzipSync(LARGE);
  await openSite(page, '/?preview=a.csv.gz', {
    files: { 'a.csv.gz': packed.subarray(0, packed.length >> 1) },
  });
  await expect(page.getByRole('alert')).toHaveText(
    'The rest is left out. The file is cut off before its end.',
  );
  await expect(column(page, 1).first()).toHaveText('1');
});

test('a wide table is shown a hundred columns at a time', async ({ page }) => {
  const row = (prefix) => Array.from({ length: 250 }, (_, at) => `${prefix}${at + 1}`).join(',');
  await openSite(page, '/?preview=a.csv', { files: { 'a.csv': `${row('h')}\n${row('v')}\n` } });
  for (const first of ['v101', 'v201']) {
    await button(page, 'Next columns').click();
    await expect(column(page, 1)).toHaveText(first);
  }
  await expect(page.getByText('Columns 201–250 of 250')).toBeVisible();
});

test('Parquet: schema, count and rows from a few chunks; another codec is named', async ({
  page,
}) => {
  const site = await openSite(page, '/?preview=a.parquet', {
    files: {
      'a.parquet': parquetOf(200_000, { rowGroupSize: 5000 }),
      'gzip.parquet': parquetOf(3, { codec: 'GZIP', compressors: { GZIP: gzipSync } }),
      'zstd.parquet': parquetOf(3, {
        codec: 'ZSTD',
        compressors: { ZSTD: (bytes) => madeBy('zstd -c a > $OUT', { a: Buffer.from(bytes) }) },
      }),
      'brotli.parquet': parquetOf(3, {
        codec: 'BROTLI',
        compressors: { BROTLI: (bytes) => bytes },
      }),
    },
    ...COUNTING,
  });
  const ids = page.locator('.data td:first-child');
  await expect(page.locator('.data th')).toHaveText(['idINT32', 'tokenSTRING']);
  await expect(page.getByText(/^Rows 1–\d+ of 200,000$/)).toBeVisible();
  await page.keyboard.press('End');
  await expect(ids.last()).toHaveText('199999');
  await expect(ids.last()).toBeInViewport();
  await expectAccessible(page);
  expect(sentOf(site, 'a.parquet')).toBeLessThan(800_000);
  for (const codec of ['gzip', 'zstd']) {
    await visit(page, `${site.origin}/?preview=${codec}.parquet`);
    await expect(ids).toHaveText(['0', '1', '2']);
  }
  await visit(page, `${site.origin}/?preview=brotli.parquet`);
  await expect(page.getByRole('alert')).toContainText('BROTLI');
});

test('a Parquet file that is cut off, or that sends its reader round in circles, is named so', async ({
  page,
}) => {
  const endless = parquetOf(20);
  for (const at of [22, 85, 589]) endless[at] = 255;
  endless[776] = 0;
  const site = await openSite(page, '/?preview=a.parquet', {
    files: { 'a.parquet': endless, 'b.parquet': parquetOf(20).subarray(0, 900) },
  });
  await expect(page.getByRole('alert')).toContainText('damaged');
  await visit(page, `${site.origin}/?preview=b.parquet`);
  await expect(page.getByRole('alert')).toContainText('cut off');
});
