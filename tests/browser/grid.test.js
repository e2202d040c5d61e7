import { landscape } from '../../scripts/demo/demo-media.mjs';
import { include, LISTING, loadModule } from '../support/nginx.js';
import { button, entries, entry, filterBox, openSite, visit } from '../support/page.js';
import { expect, test } from '../support/test.js';

test('the grid is windowed, and loads only visible pictures, a few at a time, under the cap', async ({
  page,
}) => {
  const picture = landscape(0, 30, 20);
  const files = {
    ...Object.fromEntries(Array.from({ length: 900 }, (_, at) => [`p${at + 1}.png`, picture])),
    'p0.png': { size: 9e6 },
  };
  await openSite(page, '/', { files, config: { defaultView: 'list' } });
  const load = { names: [], now: 0, most: 0 };
  await page.route('**/*.png*', async (route) => {
    load.names.push(route.request().url().split('/').pop());
    load.most = Math.max(load.most, ++load.now);
    const response = await route.fetch();
    load.now--;
    await route.fulfill({ response });
  });
  await button(page, 'Grid view').click();
  await expect(entry(page, 'p12.png').locator('img')).toHaveJSProperty('naturalWidth', 30);
  await expect(page).toHaveURL(/view=grid/);
  expect([load.most <= 4, load.names.length <= 24, load.names.includes('p0.png')]).toEqual([
    true,
    true,
    false,
  ]);

  await entry(page, 'p0.png').press('ArrowRight');
  await page.keyboard.press('ArrowDown');
  await expect(entry(page, 'p7.png')).toBeFocused();
  await page.keyboard.press('End');
  await expect(entry(page, 'p900.png').locator('img')).toHaveJSProperty('naturalWidth', 30);
  expect([(await entries(page).count()) < 150, load.names.includes('p450.png')]).toEqual([
    true,
    false,
  ]);
  await entry(page, 'p900.png').click();
  await expect(page.getByRole('dialog', { name: 'p900.png' })).toBeVisible();
  await page.unrouteAll({ behavior: 'ignoreErrors' });
});

test('thumbnails.conf scales pictures in its own location only', async ({ page }) => {
  const picture = landscape(0, 960, 480);
  await openSite(page, '/scaled/?view=grid', {
    files: { 'scaled/a?%41 b.PNG': picture, 'whole/c.png': picture },
    config: { defaultView: 'grid' },
    main: loadModule('image_filter'),
    server: `location / { ${LISTING} } location /scaled/ { try_files $uri $uri/ =404; ${LISTING} ${include('thumbnails')} }`,
  });
  await expect(entries(page).locator('img')).toHaveJSProperty('naturalWidth', 480);
  await page.getByRole('link', { name: 'Parent folder' }).click();
  await entry(page, 'whole').click();
  await expect(entries(page).locator('img')).toHaveAttribute('src', /^\/whole\/c\.png\?v=/);
});

test('a folder of mostly pictures opens as a grid, unless the visitor or the config chose', async ({
  page,
}) => {
  const filled = (folder, names) => names.split(' ').map((name) => [`${folder}/${name}`, '']);
  const files = Object.fromEntries([
    ...filled('photos', 'a.jpg b.PNG c.webp notes.txt x.xmp y.xmp z.xmp'),
    ...filled('listed', 'a.jpg b.jpg c.jpg'),
    ...filled('logos', 'a.png b.png'),
    ...filled('mixed', 'a.png b.png c.png d/x e/x f.zip'),
    ...filled('scans', 'a.tif b.tif c.tif'),
  ]);
  const config = { hide: ['*.xmp'], folders: { '/listed/': { defaultView: 'list' } } };
  const site = await openSite(page, '/', { files, config });
  const layout = page.locator('.grid, .table');
  await expect(layout).toHaveClass(/table/);
  for (const folder of ['listed', 'logos', 'mixed', 'scans', 'photos']) {
    if (folder !== 'listed') await page.getByRole('link', { name: 'Home' }).click();
    await entry(page, folder).click();
    await expect(page).toHaveTitle(new RegExp(folder));
    await expect(layout, folder).toHaveClass(folder === 'photos' ? /grid/ : /table/);
  }
  await filterBox(page).fill('notes');
  await page.reload();
  await expect(layout).toHaveClass(/grid/);
  await button(page, 'List view').click();
  await visit(page, `${site.origin}/photos/`);
  await expect(layout).toHaveClass(/table/);
});

test('tiles load in reading order, and an icon keeps its size and its name', async ({ page }) => {
  const names = Array.from({ length: 12 }, (_, at) => `p${at + 1}.png`);
  const files = Object.fromEntries(
    names.map((name, at) => [name, at ? landscape(0, 48, 48) : landscape(0, 200, 200)]),
  );
  const asked = [];
  page.on('request', (request) => asked.push(...(/p\d+\.png(?=\?)/.exec(request.url()) ?? [])));
  await openSite(page, '/', { files });
  await expect(page.locator('.thumbnail.loaded')).toHaveCount(12);
  expect(asked).toEqual(names);
  for (const [name, fit, opacity] of [
    ['p1.png', 'cover', '0'],
    ['p2.png', 'scale-down', '1'],
  ]) {
    await expect(entry(page, name).locator('img')).toHaveCSS('object-fit', fit);
    await expect(entry(page, name).locator('.label')).toHaveCSS('opacity', opacity);
  }
});
