import { landscape } from '../../scripts/demo/demo-media.mjs';
import { readProjectFile } from '../support/documented.js';
import { startSite, webRoot } from '../support/nginx.js';
import {
  button,
  entry,
  expectAccessible,
  filterBox,
  openSite,
  PHONE,
  row,
} from '../support/page.js';
import { expect, test } from '../support/test.js';
import { writeNumbered } from '../support/trees.js';

const FILES = {
  'd/sub/': {},
  'd/README.md': '# Title\n\n[link](a.js) and `code`\n\n- [x] done',
  'd/a.js': '// note\nconst word = f("text", 1);',
  'd/b.png': landscape(1, 40, 30),
  'd/descript.ion': 'a.js Some code',
};

async function tour(page) {
  await expect(page.getByRole('heading', { name: 'Title' })).toBeVisible();
  await filterBox(page).fill('.');
  await entry(page, 'a.js').press('x');
  await expect(page.getByText('1 selected')).toBeVisible();
  await expectAccessible(page);
  for (const [opener, shown] of [
    ['Options', 'select'],
    ['Download', '.summary'],
    ['Preview a.js', '.hljs-string'],
    ['Details of a.js', '.qr-code'],
  ]) {
    // On a phone, a row's buttons make way for its checkbox.
    if (opener.startsWith('Preview')) await button(page, 'Clear selection').click();
    await button(page, opener).click();
    await page.locator(`dialog ${shown}`).first().waitFor();
    await expectAccessible(page);
    await button(page, 'Close').click();
    await expect(page.getByRole('dialog')).toHaveCount(0);
  }
  for (const [opener, shown] of [
    ['Grid view', '.grid li'],
    ['Search subfolders', '.results tr'],
  ]) {
    await button(page, opener).click();
    await page.locator(shown).first().waitFor();
    await expectAccessible(page);
  }
}

const THEMES = ['light', 'dark', 'paper', 'midnight', 'terminal', 'contrast'].map((theme) => [
  theme,
  'light',
]);
for (const [theme, colorScheme] of [...THEMES, ['contrast', 'dark']]) {
  test(`axe finds nothing in any view of the ${theme} theme on a ${colorScheme} system`, async ({
    page,
  }) => {
    await page.emulateMedia({ colorScheme });
    await openSite(page, '/d/', { files: FILES, config: { theme, showCredits: true } });
    await tour(page);
  });
}

test('automatic follows the system, and the accent and a stylesheet apply', async ({ page }) => {
  const files = { ...FILES, '_autoindex/mine.css': ':root { --dl-row-height: 50px; }' };
  await openSite(page, '/d/', {
    files,
    config: { accent: 'rebeccapurple', stylesheet: 'mine.css' },
  });
  await expect(page.locator('html')).toHaveCSS('background-color', 'rgb(246, 247, 249)');
  await page.emulateMedia({ colorScheme: 'dark' });
  await expect(page.locator('html')).toHaveCSS('background-color', 'rgb(17, 19, 23)');
  await expect(entry(page, 'sub').locator('svg')).toHaveCSS('color', 'rgb(102, 51, 153)');
  expect((await row(page, 'sub').boundingBox()).height).toBe(50);
});

test('a chosen theme is in force in the first frame, before the app has loaded', async ({
  page,
}) => {
  await openSite(page, '/d/', { files: FILES });
  await button(page, 'Options').click();
  await page.getByLabel('Theme').selectOption('Terminal');
  await page.route('**/page-*.js', (route) => route.abort());
  await page.route('**/terminal.css', (route) => setTimeout(() => route.continue(), 300));
  await page.addInitScript(() =>
    requestAnimationFrame(() =>
      Object.assign(window, {
        firstFrame: getComputedStyle(document.documentElement).backgroundColor,
      }),
    ),
  );
  await page.reload();
  expect(await (await page.waitForFunction('window.firstFrame')).jsonValue()).toBe('rgb(5, 8, 5)');
});

test('the manual lists every custom property', () => {
  const properties = readProjectFile('client/app/tokens.css').match(/--dl-[\w-]+(?=:)/g);
  expect(
    properties.filter((name) => !readProjectFile('docs/theming.md').includes(`\`${name}\``)),
  ).toEqual([]);
});

test.describe('on a phone', () => {
  test.use(PHONE);

  test('a very long name is readable, with its size and date on screen', async ({ page }) => {
    const name = `${'n'.repeat(196)}.txt`;
    await openSite(page, `/${'w'.repeat(90)}/`, {
      files: { [`${'w'.repeat(90)}/${name}`]: 'abc' },
    });
    for (const part of ['.label', '.size', 'time'])
      await expect(row(page, name).locator(part)).toBeInViewport({ ratio: 1 });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    await expectAccessible(page);
  });

  for (const theme of ['terminal', 'contrast']) {
    test(`windowed rows of the ${theme} theme hold their two lines`, async ({ page }) => {
      const root = webRoot({}, { theme, dateFormat: 'full' });
      writeNumbered(`${root}/big`, 500);
      await openSite(page, '/big/', { root });
      await entry(page, 'file-1.txt').press('x');
      const [line, date] = await Promise.all(
        [row(page, 'file-1.txt'), row(page, 'file-1.txt').locator('.mtime')].map((part) =>
          part.boundingBox(),
        ),
      );
      expect(date.y + date.height).toBeLessThanOrEqual(line.y + line.height);
      expect(date.x + date.width).toBeLessThanOrEqual(360);
    });
  }

  test('every view is accessible', async ({ page }) => {
    await openSite(page, '/d/', { files: FILES });
    await tour(page);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  });
});

for (const [locale, header, totals] of [
  ['pl-PL', 'Nazwa', '1 folder · 4 pliki'],
  ['ar-AE', 'الاسم', 'مجلد واحد'],
  ['sw', 'Name', '1 folder · 4 files'],
]) {
  test.describe(() => {
    test.use({ locale });
    test(`a browser set to ${locale} gets its language, plurals and direction`, async ({
      page,
    }) => {
      await openSite(page, '/d/', { files: FILES });
      await expect(page.getByRole('columnheader').first()).toHaveText(header);
      await expect(page.locator('.totals')).toContainText(totals);
      const [name, date] = [
        await entry(page, 'a.js').boundingBox(),
        await row(page, 'a.js').locator('time').boundingBox(),
      ];
      expect(name.x > date.x).toBe(locale === 'ar-AE');
      await expectAccessible(page);
    });
  });
}

test('the config sets the language, and the visitor can change it', async ({ page }) => {
  await page.goto((await startSite({ config: { language: 'ja' } })).origin);
  await button(page, 'オプション').click();
  await page.getByLabel('言語').selectOption('Français');
  await expect(page.getByText('Ce dossier est vide')).toBeVisible();
  await expect(page.locator('html')).toHaveAttribute('lang', 'fr');
});
