// Back returns to what the visitor left, and keys keep their row.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { landscape } from '../../scripts/demo/demo-media.mjs';
import { madeBy } from '../support/archives.js';
import { limited, SETUPS } from '../support/limits.js';
import { mount } from '../support/middleware.js';
import {
  button,
  entries,
  entry,
  expectNames,
  filterBox,
  member,
  openSite,
  PHONE,
  row,
  swipe,
  visit,
} from '../support/page.js';
import { expect, test } from '../support/test.js';
import { tree } from '../support/trees.js';

const numbered = (folder, count, ending = '.txt') =>
  Object.fromEntries(
    Array.from({ length: count }, (_, at) => [`${folder}f${at}${ending}`, 'x'.repeat(at % 50)]),
  );
const scrolled = (page) => page.evaluate('scrollY');
const ready = (page) => button(page, 'Options').waitFor();

async function search(page, text) {
  await filterBox(page).fill(text);
  await button(page, 'Search subfolders').click();
  await page.locator('.results [aria-busy=false]').waitFor();
}

test('a sort two levels down leaves the first folder as it was', async ({ page }) => {
  const files = { 'd70/sub/a': 'a', 'd70/sub/b': 'bb' };
  for (let at = 0; at < 100; at++) files[`d${at}/x`] = 'x';
  await openSite(page, '/', { files });
  await entry(page, 'd70').scrollIntoViewIfNeeded();
  const [names, top] = [await entries(page).allTextContents(), await scrolled(page)];
  await entry(page, 'd70').click();
  await entry(page, 'sub').click();
  await expectNames(page, ['a', 'b']);
  await button(page, 'Name').click();
  await expectNames(page, ['b', 'a']);
  await page.goBack();
  await expectNames(page, ['sub', 'x']);
  await page.goBack();
  await expectNames(page, names);
  await expect(entry(page, 'd70')).toBeFocused();
  expect(await scrolled(page)).toBe(top);
});

test('the URL of a subfolder shows a stranger the same sort and grid', async ({
  page,
  browser,
}) => {
  await openSite(page, '/top/', { files: { 'top/sub/a': 'a', 'top/sub/b': 'bb' } });
  await button(page, 'Size').click();
  await button(page, 'Grid view').click();
  await entry(page, 'sub').click();
  await expectNames(page, ['b', 'a']);
  const other = await browser.newPage();
  await visit(other, page.url());
  await expectNames(other, ['b', 'a']);
  await expect(other.locator('.grid')).toBeVisible();
  await other.close();
});

for (const server of ['nginx', 'the sidecar']) {
  async function openLarge(page, rest = '') {
    const files = numbered('', 6000);
    if (server === 'nginx') await openSite(page, `/${rest}`, { files });
    else await visit(page, `${(await mount(tree(files))).origin}/files/${rest}`);
    await ready(page);
  }

  test(`with ${server}, Escape keeps the row, with and without a filter`, async ({ page }) => {
    await openLarge(page);
    await page.keyboard.press('End');
    await expect(entry(page, 'f5999.txt')).toBeFocused();
    for (const key of ['ArrowUp', 'ArrowUp', 'Escape', 'ArrowDown']) await page.keyboard.press(key);
    await expect(entry(page, 'f5998.txt')).toBeFocused();

    await filterBox(page).fill('f490');
    await expect(entries(page)).toHaveCount(11);
    for (const key of ['Enter', 'End', 'Escape']) await page.keyboard.press(key);
    await expect(filterBox(page)).toHaveValue('');
    await expect(page.locator('[data-index="4909"] a')).toBeFocused();
    await page.keyboard.press('ArrowDown');
    await expect(entry(page, 'f4910.txt')).toBeFocused();
    await expect(entry(page, 'f4910.txt')).toBeInViewport();
  });

  test(`with ${server}, ?at marks a row far down`, async ({ page }) => {
    await openLarge(page, '?at=f4321.txt');
    await expect(row(page, 'f4321.txt')).toHaveAttribute('aria-current', 'true');
    await expect(entry(page, 'f4321.txt')).toBeInViewport();
  });

  test(`with ${server}, a space after a filter changes nothing`, async ({ page }) => {
    await openLarge(page);
    await filterBox(page).fill('f5999 ');
    await expectNames(page, ['f5999.txt']);
    await expect(filterBox(page)).toHaveValue('f5999 ');
    await expect(page.locator('mark')).toHaveText('f5999');
  });
}

for (const setup of SETUPS) {
  test(`under ${setup}, Back from a result's folder shows the same results and place`, async ({
    page,
  }) => {
    const files = { ...numbered('a/', 300, '.iso'), ...numbered('b/', 300, '.iso') };
    const site = await openSite(page, '/', { ...limited(setup), files });
    await search(page, '.iso ');
    await expect(page.locator('.results [role=status]')).toContainText('600 results');
    await page.locator('main').focus();
    await page.keyboard.press('End');
    const last = page.locator('[data-index="599"]');
    await expect(last.locator('[data-entry]')).toBeFocused();
    const top = await scrolled(page);
    await last.getByRole('link', { name: 'b/' }).click();
    // Until the folder has come, the results have two rows of that name.
    await expect(page.locator('.results')).toHaveCount(0);
    await expect(row(page, 'f299.iso')).toHaveAttribute('aria-current', 'true');
    await expect(entry(page, 'f299.iso')).toBeInViewport();

    writeFileSync(join(site.root, 'a/new.iso'), '');
    await page.goBack();
    await expect(last.locator('[data-entry]')).toBeFocused();
    expect(await scrolled(page)).toBe(top);
    await expect(page.locator('.results [role=status]')).toContainText('600 results');

    // So does a return from another page, while a reload searches again.
    await page.goto(`${site.origin}/missing`);
    await page.goBack();
    await expect(page.locator('.results [role=status]')).toContainText('600 results');
    await page.reload();
    await expect(page.locator('.results [role=status]')).toContainText('601 results');
    await expect.poll(() => scrolled(page)).toBe(top);
    await expect(page.locator('[data-index="599"] [data-entry]')).toBeFocused();
  });

  for (const away of ['?format=plain', 'missing'])
    test(`under ${setup}, Back from ${away} shows the files of now`, async ({ page }) => {
      const site = await openSite(page, '/', { ...limited(setup), files: { a: '' } });
      await ready(page);
      await page.goto(`${site.origin}/${away}`);
      writeFileSync(join(site.root, 'b'), '');
      await page.goBack();
      await expectNames(page, ['a', 'b']);
    });
}

for (const [device, use] of Object.entries({ desktop: {}, phone: PHONE }))
  test.describe(device, () => {
    test.use(use);
    test("the end of a result's long path is in sight, among few results and many", async ({
      page,
    }) => {
      const folder = `${[...'abcdefghijkl'].map((letter) => `a-long-folder-${letter}/`).join('')}the-end/`;
      await openSite(page, '/', { files: numbered(folder, 500) });
      for (const text of ['f499', '.txt']) {
        await search(page, text);
        const [shown, whole] = await page
          .locator('.below')
          .first()
          .evaluate((box) =>
            [box, box.firstElementChild].map((each) => each.getBoundingClientRect().toJSON()),
          );
        expect(whole.left).toBeLessThan(shown.left);
        expect(Math.abs(whole.right - shown.right)).toBeLessThan(2);
        expect(shown.width).toBeGreaterThan(150);
      }
    });
  });

test('"Select all" is ticked only while every row on show is selected', async ({ page }) => {
  await openSite(page, '/', { files: { a: '', b: '', c: '' } });
  const all = page.getByRole('checkbox', { name: 'Select all' });
  await page.getByRole('checkbox', { name: 'Select a', exact: true }).check();
  await filterBox(page).fill('b');
  await expect(all).toBeChecked({ checked: false });
  await expect(all).toHaveJSProperty('indeterminate', false);
  await all.check();
  await expect(page.getByText('2 selected')).toBeVisible();
  await filterBox(page).fill('');
  await expect(all).toBeChecked({ indeterminate: true });
});

test.describe('on a phone', () => {
  test.use(PHONE);

  test("a sideways swipe in an archive's list stays in it", async ({ page }) => {
    const zip = madeBy('zip -qr $OUT .');
    await openSite(page, '/?preview=a.zip', { files: { 'a.zip': zip, 'b.zip': zip } });
    const { y } = await member(page, 'README.md').boundingBox();
    await swipe(page, [300, y], [200, y], [60, y]);
    await member(page, 'README.md').tap();
    await expect(page).toHaveURL(/preview=a\.zip&member=README/);
  });

  test('a zoomed picture stays in view when the phone is turned', async ({ page }) => {
    await openSite(page, '/?preview=a.png', { files: { 'a.png': landscape(1, 1600, 1200) } });
    const picture = page.locator('.photo :is(img, canvas)').last();
    await expect(picture).toBeVisible();
    for (let count = 0; count < 3; count++) await page.keyboard.press('+');
    for (let count = 0; count < 8; count++) await page.keyboard.press('Shift+ArrowLeft');
    await page.setViewportSize({ width: 740, height: 360 });
    for (let count = 0; count < 12; count++) await page.keyboard.press('Shift+ArrowLeft');
    await page.setViewportSize(PHONE.viewport);
    await expect.poll(async () => (await picture.boundingBox()).x).toBeLessThanOrEqual(0.5);
  });
});

test('keys that compose text do nothing else', async ({ page }) => {
  await openSite(page, '/?preview=a.txt', {
    files: { 'a.txt': 'x\nx\nx\n', 'b.csv': 'a,b\n1,2\n' },
  });
  const press = (field, key, how) => field.dispatchEvent('keydown', { key, ...how });
  const ways = [{ isComposing: true }, { keyCode: 229 }];
  await button(page, 'Find in file').click();
  const find = page.getByRole('dialog').getByRole('searchbox');
  await find.fill('x');
  await expect(page.getByRole('dialog')).toContainText('1 of 3');
  for (const how of ways)
    for (const key of ['Enter', 'ArrowDown', 'Escape']) await press(find, key, how);
  await find.press('Enter');
  await expect(page.getByRole('dialog')).toContainText('2 of 3');

  await button(page, 'Next').first().click();
  const filter = page.getByRole('searchbox', { name: 'Filter rows' });
  await filter.fill('1 ');
  for (const how of ways)
    for (const key of ['Enter', 'ArrowDown', 'Escape']) await press(filter, key, how);
  await expect(filter).toBeFocused();
  await expect(filter).toHaveValue('1 ');
  await expect(page.getByRole('dialog').getByText('2', { exact: true }).last()).toBeVisible();
});

test('each block of a README has its own direction, and code runs left to right', async ({
  page,
}) => {
  const arabic = 'هذا نص عربي';
  const body = `${arabic} \`./configure --prefix=/usr\`\n\n\`make\` ${arabic}\n\n    ./configure\n\n- ${arabic}\n\n> ${arabic}\n\nKiln ${arabic}\n\n> [!NOTE]\n> ${arabic}\n\nLatin\n\n<div dir="rtl">\n\nAuthor\n\n</div>\n`;
  await openSite(page, '/a/', {
    files: { 'a/README.md': body, 'b/README.md': `# Title\n\n${body}` },
  });
  for (const folder of ['a', 'b']) {
    await visit(page, new URL(`/${folder}/`, page.url()).href);
    await page.locator('.prose pre').waitFor();
    const directions = await page
      .locator('.prose :is(p, code, li, blockquote)')
      .evaluateAll((all) =>
        all.map((each) => `${each.localName} ${getComputedStyle(each).direction}`),
      );
    expect(directions).toEqual([
      'p rtl',
      'code ltr',
      'p rtl',
      'code ltr',
      'code ltr',
      'li rtl',
      'blockquote rtl',
      'p rtl',
      'p rtl',
      'blockquote rtl',
      'p rtl',
      'p rtl',
      'p ltr',
      'p rtl',
    ]);
  }
});

test.describe('in a folder that the sidecar pages', () => {
  async function openPaged(page) {
    const { origin } = await mount(tree({ ...numbered('', 6000), 'sub/deep.iso': '' }));
    await page.route(/window=/, (route) => setTimeout(() => route.continue().catch(() => {}), 300));
    await visit(page, `${origin}/files/`);
    await ready(page);
  }

  for (const key of ['Enter', 'Shift+Enter'])
    test(`${key} straight after typing searches`, async ({ page }) => {
      await openPaged(page);
      await filterBox(page).fill('deep');
      await page.keyboard.press(key);
      await page.locator('main[aria-busy=false] .results [aria-busy=false]').waitFor();
      await expectNames(page, ['deep.iso']);
    });

  test('Enter straight after typing goes to the matches', async ({ page }) => {
    await openPaged(page);
    await filterBox(page).fill('nothing');
    await page.getByText('Nothing matches').waitFor();
    await filterBox(page).fill('f590');
    for (const key of ['Enter', 'ArrowDown']) await page.keyboard.press(key);
    await expect(entry(page, 'f5900.txt')).toBeFocused();
  });

  test('a preview closes onto the file that was seen last', async ({ page }) => {
    await openPaged(page);
    await page.keyboard.press('End');
    await expect(entry(page, 'f5999.txt')).toBeFocused();
    for (const key of [' ', 'ArrowLeft', 'ArrowLeft', 'Escape']) await page.keyboard.press(key);
    await expect(entry(page, 'f5997.txt')).toBeFocused();
  });
});

test('a range starts at the row that was chosen last, also after a filter', async ({ page }) => {
  await openSite(page, '/', { files: numbered('', 30) });
  await page.getByRole('checkbox', { name: 'Select f12.txt' }).check();
  await filterBox(page).fill('f1');
  await page.getByRole('checkbox', { name: 'Select f14.txt' }).click({ modifiers: ['Shift'] });
  await expect(page.getByText('3 selected')).toBeVisible();
});

test('the same search twice is closed by one click', async ({ page }) => {
  await openSite(page, '/', { files: { 'sub/a': '' } });
  await filterBox(page).fill('a');
  for (let count = 0; count < 2; count++) await page.keyboard.press('Shift+Enter');
  await button(page, 'Close').click();
  await expect(page.locator('.results')).toHaveCount(0);
});

test("an archive's results keep their selection and row, and a preview steps through them", async ({
  page,
}) => {
  const zip = madeBy('zip -qr $OUT .', {
    'a.txt': 'top',
    'one/a.txt': 'one',
    'two/a.txt': 'two',
    b: '',
  });
  await openSite(page, '/?preview=x.zip', { files: { 'x.zip': zip } });
  const dialog = page.getByRole('dialog');
  await dialog.getByRole('searchbox').fill('a.txt');
  await page.keyboard.press('Shift+Enter');
  await expect(dialog.locator('[data-index]')).toHaveCount(3);
  for (const key of ['Enter', 'x', 'ArrowDown', 'Enter']) await page.keyboard.press(key);
  await expect(dialog.locator('pre')).toHaveText('one');
  await page.keyboard.press('ArrowRight');
  await expect(dialog.locator('pre')).toHaveText('two');
  await page.goBack();
  await expect(dialog.locator('[data-index="2"] a')).toBeFocused();
  await expect(dialog.getByText('1 selected')).toBeVisible();
  for (const key of ['Escape', 'Escape']) await page.keyboard.press(key);
  await expect(member(page, 'two')).toBeFocused();
});

test('an English README with a few Arabic words stays left to right', async ({ page }) => {
  const text =
    '[English](a) | [العربية](b)\n\n| Language | Greeting |\n| - | - |\n| عربي | أهلا وسهلا بكم |\n';
  await openSite(page, '/', { files: { 'README.md': text } });
  for (const block of ['p', 'table'])
    await expect(page.locator(`.prose ${block}`)).toHaveCSS('direction', 'ltr');
});

test('Backspace leaves a picture in an archive that a link has opened', async ({ page }) => {
  const zip = madeBy('zip -qr $OUT .', { 'a.png': landscape(1, 30, 20), b: '' });
  await openSite(page, '/?preview=x.zip&member=a.png', { files: { 'x.zip': zip } });
  await page.locator('.photo').waitFor();
  await page.keyboard.press('Backspace');
  await expect(member(page, 'a.png')).toBeFocused();
});
