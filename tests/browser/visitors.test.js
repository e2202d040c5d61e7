// Reading, printing, going back, and phones.
import { execFileSync } from 'node:child_process';
import { webRoot } from '../support/nginx.js';
import { button, copiedBy, entry, expectNames, openSite, PHONE, row } from '../support/page.js';
import { expect, test } from '../support/test.js';
import { writeNumbered } from '../support/trees.js';

const scrolled = (page) => () => page.evaluate('scrollY');

test('in a long README the arrows scroll, and a reload stays', async ({ page }) => {
  await openSite(page, '/', { files: { 'README.md': 'Words.\n\n'.repeat(300), a: '' } });
  await page.locator('.prose').waitFor();
  await page.evaluate(() => scrollTo(0, 3000));
  await page.keyboard.press('ArrowDown');
  await expect.poll(scrolled(page)).toBe(3040);
  await page.reload();
  await page.locator('.prose').waitFor();
  await expect.poll(scrolled(page)).toBe(3040);
});

test('so does a preview', async ({ page }) => {
  await openSite(page, '/?preview=a.md', {
    files: { 'a.md': `${'Words.\n\n'.repeat(300)}[on](b.md)`, 'b.md': 'Other' },
  });
  const onward = page.getByRole('link', { name: 'on', exact: true });
  await onward.click();
  await page.getByText('Other').waitFor();
  await page.goBack();
  await expect(onward).toBeInViewport();
  await page.reload();
  await expect(onward).toBeInViewport();
});

test('Back closes a dialog, and one that was closed leaves no step behind', async ({ page }) => {
  await openSite(page, '/', { files: { 'd/sub/a': '' } });
  await entry(page, 'd').click();
  await button(page, 'Details of sub').click();
  await button(page, 'Download').click();
  await button(page, 'Save as zip').waitFor();
  await page.goBack();
  await expect(page.getByRole('dialog')).toHaveCount(0);
  await expectNames(page, ['sub']);
  await button(page, 'Details of sub').click();
  await button(page, 'Close').click();
  await page.waitForFunction(() => !history.state.dialog);
  await page.goBack();
  await expectNames(page, ['d']);
});

const printed = async (page) =>
  `${execFileSync('pdftotext', ['-', '-'], { input: await page.pdf() })}`;

test('a print has all rows, or says how many; that of a preview has the whole text', async ({
  page,
}) => {
  const lines = Array.from({ length: 500 }, (_, at) => `line-${at}`);
  const root = webRoot({ 'a.txt': lines.join('\n') });
  writeNumbered(`${root}/many`, 1700);
  writeNumbered(`${root}/more`, 5001);
  const site = await openSite(page, '/many/', { root });
  await page.keyboard.press('End');
  await expect(entry(page, 'file-1700.txt')).toBeFocused();
  const text = await printed(page);
  expect(new Set(text.match(/file-\d+/g)).size).toBe(1700);
  expect(
    text
      .split('\f')
      .slice(0, -1)
      .filter((sheet) => !sheet.includes('file-')),
  ).toEqual([]);

  await page.goto(`${site.origin}/more/`);
  await page.keyboard.press('End');
  await expect(page.locator('[data-printed]')).toHaveAttribute('data-printed', /\d+ of 5,001/);
  await page.goto(`${site.origin}/?preview=a.txt`);
  await page.locator('pre').waitFor();
  expect((await printed(page)).match(/line-\d+/g)).toEqual(lines);
});

for (const language of ['C', 'en-US@posix', '']) {
  test(`the page starts where the browser's language is "${language}"`, async ({ page }) => {
    await page.addInitScript((tag) => {
      Object.defineProperties(navigator, { language: { value: tag }, languages: { value: [tag] } });
    }, language);
    await openSite(page, '/', { files: { a: { size: 1536 } } });
    await expect(row(page, 'a')).toContainText('1.5 KiB');
  });
}

test('the grid is remembered for its folder only, and an older choice for all is kept', async ({
  page,
}) => {
  const site = await openSite(page, '/photos/', {
    files: { 'photos/2026/a': '', 'releases/b': '' },
  });
  const layoutOf = async (path) => {
    await page.goto(site.origin + path);
    return page.locator('.grid, .table').evaluate(({ classList }) => classList[0]);
  };
  await button(page, 'Grid view').click();
  expect([await layoutOf('/releases/'), await layoutOf('/photos/2026/')]).toEqual([
    'table',
    'grid',
  ]);
  await page.evaluate(() => localStorage.setItem('dirlight', '{"version":1,"view":"grid"}'));
  expect(await layoutOf('/releases/')).toBe('grid');
});

test('the first click on Size or Modified puts the largest or newest first', async ({ page }) => {
  await openSite(page, '/', {
    files: { a: { size: 1, mtime: 2 }, b: { size: 3, mtime: 1 }, c: { size: 2, mtime: 3 } },
  });
  for (const [column, names] of [
    ['Size', 'bca'],
    ['Modified', 'cab'],
    ['Modified', 'bac'],
    ['Name', 'abc'],
  ]) {
    await button(page, column).click();
    await expectNames(page, [...names]);
  }
});

for (const viewport of [{ width: 1280, height: 720 }, PHONE.viewport]) {
  test(`at ${viewport.width} px, the breadcrumb, filter and columns stay above a long list`, async ({
    page,
  }) => {
    await page.setViewportSize(viewport);
    const root = webRoot();
    writeNumbered(`${root}/d`, 1000);
    await openSite(page, '/d/', { root });
    await page.keyboard.press('End');
    for (let step = 0; step < 20; step++) await page.keyboard.press('ArrowUp');
    const isOnTop = (element) => {
      const { x, y, width, height } = element.getBoundingClientRect();
      return element.contains(document.elementFromPoint(x + width / 2, y + height / 2));
    };
    await expect(entry(page, 'file-980.txt')).toBeFocused();
    for (const part of [
      page.getByRole('link', { name: 'Home' }),
      page.getByRole('searchbox'),
      button(page, 'Size'),
      entry(page, 'file-980.txt'),
    ])
      expect(await part.evaluate(isOnTop)).toBe(true);
  });
}

test('results of a search are previewed, selected and zipped like rows', async ({ page }) => {
  const site = await openSite(page, '/?search=note', {
    files: { 'a/note.txt': 'First', 'a/b #/note.txt': 'Second', other: '' },
  });
  await page.getByText('2 results').waitFor();
  await entry(page, 'note.txt').first().click();
  await expect(page.locator('dialog pre')).toHaveText('First');
  await page.keyboard.press('ArrowRight');
  await expect(page.locator('dialog pre')).toHaveText('Second');
  await page.keyboard.press('Escape');
  await expect(entry(page, 'note.txt').last()).toBeFocused();
  await page.keyboard.press('Control+a');
  await expect(page.getByText('2 selected')).toBeVisible();
  await button(page, 'Download').click();
  expect(await copiedBy(page, 'Copy wget command')).toBe(
    `mkdir -p './a/'\nmkdir -p './a/b #/'\nwget -O './a/note.txt' '${site.origin}/a/note.txt'\nwget -O './a/b #/note.txt' '${site.origin}/a/b%20%23/note.txt'\n`,
  );
  await page.keyboard.press('Escape');
  await button(page, 'Close').click();
  await expectNames(page, ['a', 'other']);
  await expect(page.getByText('2 selected')).toHaveCount(0);
});

test('naturalSort: false gives plain order', async ({ page }) => {
  await openSite(page, '/', { files: { a2: '', a10: '' }, config: { naturalSort: false } });
  await expectNames(page, ['a10', 'a2']);
});

test.describe('on a phone', () => {
  test.use(PHONE);

  const smallTargets = (page) =>
    page
      .locator('a, button, input, select')
      .filter({ visible: true })
      .evaluateAll((all) =>
        all
          .filter((each) => Math.min(each.offsetWidth, each.offsetHeight) < 44)
          .map(({ outerHTML }) => outerHTML.slice(0, 90)),
      );

  test('targets are large, rows start high, and a tap on a name toggles while selecting', async ({
    page,
  }) => {
    await openSite(page, '/d/', { files: { 'd/a.txt': '', 'd/b.txt': '', 'd/sub/': {} } });
    expect((await row(page, 'sub').boundingBox()).y).toBeLessThan(150);
    expect(await smallTargets(page)).toEqual([]);
    await entry(page, 'a.txt').press('x');
    await page.getByText('1 selected').waitFor();
    expect(await smallTargets(page)).toEqual([]);
    for (const name of ['sub', 'b.txt', 'a.txt']) await entry(page, name).tap();
    await expect(page.locator('[data-selected] a')).toHaveText(['sub', 'b.txt']);
    await button(page, 'Clear selection').tap();
    await button(page, 'Grid view').tap();
    await page.locator('.grid').waitFor();
    expect(await smallTargets(page)).toEqual([]);
  });

  test('among 500 packages, version and architecture are readable', async ({ page }) => {
    const name = 'avahi-daemon_0.8-10+deb12u1_amd64.deb';
    const root = webRoot({ [`d/${name}`]: '' });
    writeNumbered(`${root}/d`, 500);
    await openSite(page, '/d/', { root });
    const cut = await entry(page, name)
      .locator('.label > *')
      .evaluateAll((parts) => parts.map((part) => part.scrollWidth > part.clientWidth));
    expect(cut).toEqual([false, false]);
  });
});
