// Find in file.
import { appendFileSync } from 'node:fs';
import { madeBy } from '../support/archives.js';
import { button, copiedBy, expectAccessible, openSite, visit } from '../support/page.js';
import { inCodePage, SAVED_AS } from '../support/saved-as.js';
import { expect, test } from '../support/test.js';

const AT = [3, 70_000, 149_999];
const LOG = Array.from({ length: 150_000 }, (_, at) =>
  AT.includes(at + 1) ? `line ${at + 1}: Große Störung\n` : `line ${at + 1}: all is well\n`,
).join('');

const count = (page) => page.locator('.find .count');
const current = (page) => page.locator('.line', { has: page.locator('mark.current') });

async function find(page, query) {
  await page.locator('dialog :is(pre, .prose)').first().waitFor();
  await page.keyboard.press('Control+f');
  await page.getByRole('searchbox', { name: 'Find in file' }).fill(query);
}

async function expectAt(page, line) {
  await expect(current(page)).toHaveAttribute('id', `L${line}`);
  await expect(current(page)).toContainText(`line ${line}: Große Störung`);
  await expect(page.locator('mark.current')).toBeInViewport();
}

for (const [query, files] of Object.entries({
  'a.log': () => ({ 'a.log': LOG }),
  'utf16.log': () => ({ 'utf16.log': SAVED_AS['UTF-16 LE'](LOG.replaceAll('\n', '\r\n')) }),
  'latin1.log': () => ({ 'latin1.log': SAVED_AS['Windows-1252'](LOG) }),
  'a.log.zst': () => ({ 'a.log.zst': madeBy('zstd < a > $OUT', { a: LOG }) }),
  'a.zip&member=a.log': () => ({ 'a.zip': madeBy('zip -q $OUT a.log', { 'a.log': LOG }) }),
  'a.tar.xz&member=a.log': () => ({
    'a.tar.xz': madeBy('tar -c a.log | xz -0 > $OUT', { 'a.log': LOG }),
  }),
})) {
  test(`all of ${query} is searched, and each match has its true line`, async ({ page }) => {
    await openSite(page, `/?preview=${query}`, { files: files() });
    await find(page, 'STÖRUNG');
    await expect(count(page)).toHaveText('1 of 3');
    for (const line of AT) {
      await expectAt(page, line);
      await page.keyboard.press('Enter');
    }
    await expectAt(page, AT[0]);
    await button(page, 'Previous match').click();
    await expectAt(page, AT[2]);
  });
}

test('only the matching lines can be shown, and case can count', async ({ page }) => {
  await openSite(page, '/?preview=a.log', { files: { 'a.log': LOG } });
  await find(page, 'störung');
  await page.getByLabel('Only matching lines').check();
  await expect(page.locator('.line')).toHaveText(AT.map((line) => `line ${line}: Große Störung`));
  await expectAccessible(page);
  await page.getByRole('link', { name: '70000', exact: true }).click();
  await expectAt(page, 70_000);
  await expect(page).toHaveURL(/#L70000$/);
  await page.getByLabel('Match case').check();
  await expect(count(page)).toHaveText('No matches');
  await page.keyboard.press('Escape');
  await expect(page.getByRole('dialog').getByRole('search')).toHaveCount(0);
  await expect(page.locator('dialog pre')).toContainText('line 70000');
});

test('matching lines are added while a log is followed', async ({ page }) => {
  const site = await openSite(page, '/?preview=a.log', { files: { 'a.log': LOG } });
  await page.getByLabel('Follow').check();
  await find(page, 'störung');
  await page.getByLabel('Only matching lines').check();
  await expect(page.locator('.line')).toHaveCount(3);
  appendFileSync(`${site.root}/a.log`, 'quiet\nnoch eine Stö');
  await page.waitForResponse(/a\.log$/);
  appendFileSync(`${site.root}/a.log`, 'rung\nquiet\n');
  await expect(page.locator('#L150002')).toHaveText('noch eine Störung');
  await expect(page.locator('.line')).toHaveCount(4);
  await expect(page.getByLabel('Follow')).toBeChecked();
});

test('Markdown, code and a legacy encoding are searched by their own lines', async ({ page }) => {
  const files = {
    'a.md': '# Title\n\nA <b>(needle)</b>\n',
    'b.py': 'import os\n\nprint("a" + needle)\n',
    'c.txt': inCodePage(
      'Это первая строка текста.\nЗдесь ничего нет.\nА вот иголка в стоге сена.\n',
      'cp1251',
    ),
  };
  const site = await openSite(page, '/', { files });
  for (const [name, query] of Object.entries({
    'a.md': '<b>(n',
    'b.py': '"a" + n',
    'c.txt': 'ИГОЛКА',
  })) {
    await visit(page, `${site.origin}/?preview=${name}`);
    await find(page, query);
    await expect(current(page)).toHaveAttribute('id', 'L3');
    expect((await page.locator('mark').allTextContents()).join('').toLowerCase()).toBe(
      query.toLowerCase(),
    );
  }
});

test('past 128 MiB the search asks, and it can be cancelled', async ({ page }) => {
  const filler = Buffer.alloc(140 * 2 ** 20, `${'x'.repeat(127)}\n`);
  await openSite(page, '/?preview=a.log', {
    files: { 'a.log': Buffer.concat([filler, Buffer.from('needle\n')]) },
  });
  const partial = page.getByText(/^Only the first 1[23]\d MiB has been searched\.$/);
  await find(page, 'other');
  await expect(partial).toBeVisible({ timeout: 40_000 });
  await button(page, 'Cancel').click();
  await expect(button(page, 'Search the rest')).toHaveCount(0);
  await expect(partial).toBeVisible();
  await find(page, 'needle');
  await button(page, 'Search the rest').click({ timeout: 40_000 });
  await expect(current(page)).toHaveAttribute('id', `L${140 * 8192 + 1}`);
});

test('the keys that follow Ctrl+F reach the field, however slowly code loads', async ({ page }) => {
  await openSite(page, '/?preview=a.log', { files: { 'a.log': 'an install\n' } });
  await page.locator('dialog pre').waitFor();
  await page.route('**/*.js', () => {});
  await page.keyboard.press('Control+f');
  await page.keyboard.type('install');
  await expect(count(page)).toHaveText('1 of 1');
  await expect(page.getByRole('searchbox', { name: 'Find in file' })).toHaveValue('install');
});

test('a copied link leads to the current match, and to no line that was left', async ({ page }) => {
  const site = await openSite(page, '/?preview=a.log#L10', { files: { 'a.log': LOG } });
  const bare = `${site.origin}/?preview=a.log`;
  await button(page, 'Show end').click();
  expect(await copiedBy(page, 'Copy link')).toBe(bare);

  await find(page, 'Störung');
  await expectAt(page, 3);
  await page.keyboard.press('Enter');
  await expectAt(page, 70_000);
  await expect(page).toHaveURL(/\?preview=a\.log&lineIn=[\w.]+#L70000$/);
  await page.getByLabel('Follow').check();
  await expect(page).toHaveURL(bare);

  await page.goto('about:blank');
  await visit(page, `${bare}#L70000`);
  await expect(page.locator('.line[aria-current]')).toContainText('line 70000: Große Störung');
});

for (const [size, text] of Object.entries({ small: 'start\n', large: LOG }))
  test(`text that a ${size} log has gained since it was opened is found`, async ({ page }) => {
    const site = await openSite(page, '/?preview=a.log', { files: { 'a.log': text } });
    await find(page, 'first crack');
    await expect(count(page)).toHaveText('No matches');
    appendFileSync(`${site.root}/a.log`, 'first crack\n');
    await page.keyboard.press('Enter');
    await expect(page.locator('mark.current')).toHaveText('first crack');
    appendFileSync(`${site.root}/a.log`, 'first crack again\n');
    await page.keyboard.press('Enter');
    await expect(count(page)).toHaveText('2 of 2');
    appendFileSync(`${site.root}/a.log`, 'second crack\n');
    await page.getByRole('searchbox', { name: 'Find in file' }).fill('second');
    await expect(page.locator('mark.current')).toHaveText('second');
  });
