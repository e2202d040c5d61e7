import { landscape } from '../../scripts/demo-media.mjs';
import { include, LISTING, loadModule } from '../support/nginx.js';
import { button, entries, entry, openSite } from '../support/page.js';
import { expect, test } from '../support/test.js';

test('the grid is windowed, and loads only visible pictures, a few at a time, under the cap', async ({
  page,
}) => {
  const picture = landscape(0, 30, 20);
  const files = {
    ...Object.fromEntries(Array.from({ length: 900 }, (_, at) => [`p${at + 1}.png`, picture])),
    'p0.png': { size: 9e6 },
  };
  await openSite(page, '/', { files });
  const load = { names: [], now: 0, most: 0 };
  await page.route('**/*.png', async (route) => {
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
  await expect(entries(page).locator('img')).toHaveAttribute('src', '/whole/c.png');
});
