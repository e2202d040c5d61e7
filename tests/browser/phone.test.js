// What differs on a phone.
import { button, entry, expectNames, fromMenu, openSite, PHONE } from '../support/page.js';
import { expect, test } from '../support/test.js';

test.use(PHONE);

const selection = (page) => page.getByRole('region', { name: 'Select' });

test('Back closes a dialog, then ends the selection, and only then leaves the folder', async ({
  page,
}) => {
  await openSite(page, '/', { files: { 'd/a.txt': '1', 'd/b.txt': '22' } });
  await entry(page, 'd').tap();
  await fromMenu(page, 'Select');
  await selection(page).waitFor();
  await entry(page, 'a.txt').tap();
  await button(page, 'Size').tap();
  await button(page, 'Download').tap();
  await button(page, 'Save as zip').waitFor();
  await page.goBack();
  await expect(page.getByRole('dialog')).toHaveCount(0);
  await expect(selection(page)).toContainText('1 selected');
  await page.goBack();
  await expect(selection(page)).toHaveCount(0);
  await expectNames(page, ['b.txt', 'a.txt']);
  await expect(page).toHaveURL(/\/d\/\?sort=size&order=desc$/);
  await page.goBack();
  await expectNames(page, ['d']);
});

test('a selection that ends by other means leaves no step behind', async ({ page }) => {
  await openSite(page, '/', { files: { 'd/e/a.txt': '' } });
  await entry(page, 'd').tap();
  await fromMenu(page, 'Select');
  await button(page, 'Clear selection').tap();
  await page.waitForFunction(() => !history.state.dialog);
  await fromMenu(page, 'Select');
  await selection(page).waitFor();
  await page.getByRole('link', { name: 'Home' }).tap();
  await expectNames(page, ['d']);
  await page.goBack();
  await expectNames(page, ['e']);

  await page.getByRole('searchbox').fill('a');
  await button(page, 'Search subfolders').tap();
  await entry(page, 'a.txt').waitFor();
  await fromMenu(page, 'Select');
  await selection(page).waitFor();
  await button(page, 'Close').tap();
  await expect(page.locator('.results')).toHaveCount(0);
  await page.goBack();
  await expectNames(page, ['d']);
});
