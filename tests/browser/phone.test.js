// What differs on a phone.

import { execFileSync } from 'node:child_process';
import { webRoot } from '../support/nginx.js';
import {
  button,
  entry,
  expectNames,
  fromMenu,
  openSite,
  PHONE,
  row,
  visit,
} from '../support/page.js';
import { expect, test } from '../support/test.js';
import { startUploadSite } from '../support/uploads.js';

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

test('a video is no taller than its picture, so that subtitles lie on it', async ({ page }) => {
  const root = webRoot();
  execFileSync('ffmpeg', `-v error -f lavfi -i testsrc=d=1:s=160x90:r=2 ${root}/a.webm`.split(' '));
  await openSite(page, '/', { root });
  await entry(page, 'a.webm').tap();
  await expect(page.locator('video')).toHaveJSProperty('videoWidth', 160);
  const { width, height, y } = await page.locator('video').boundingBox();
  expect([width, height, y > 200]).toEqual([360, 202.5, true]);
});

for (const [language, side] of Object.entries({ ar: 'right', en: 'left' })) {
  test(`in ${language}, each line of a long name starts at the ${side}`, async ({ page }) => {
    const names = [
      'ملف.txt',
      'تقرير الاجتماع السنوي للجمعية العمومية لهذا العام.txt',
      'a long name in Latin letters that wraps.txt',
    ];
    await openSite(page, '/', {
      files: Object.fromEntries(names.map((name) => [name, ''])),
      config: { language },
    });
    const starts = await page.locator('.label').evaluateAll(
      (labels, edge) =>
        labels.flatMap((label) => {
          const boxes = [...label.children].flatMap((part) => [...part.getClientRects()]);
          const lines = Map.groupBy(boxes, ({ bottom }) => Math.round(bottom / 10));
          const outermost = edge === 'right' ? Math.max : Math.min;
          return [...lines.values()].map((line) => outermost(...line.map((box) => box[edge])));
        }),
      side,
    );
    expect(starts.length).toBeGreaterThan(names.length);
    // A space may hang over the end of a line.
    expect(Math.max(...starts) - Math.min(...starts)).toBeLessThan(6);
  });
}

test('the menu and the upload dialog offer only what a finger can do', async ({ page }) => {
  const site = await startUploadSite({ files: { 'inbox/a.iso': '' } });
  await visit(page, `${site.origin}/inbox/`);
  await fromMenu(page, 'Type column');
  await expect(page.getByRole('dialog')).not.toContainText('Keyboard');
  await button(page, 'Close').tap();
  await expect(row(page, 'a.iso').getByText('ISO', { exact: true })).toBeInViewport();
  await button(page, 'Upload').tap();
  await expect(page.getByRole('dialog')).toContainText('Choose files');
  await expect(page.getByRole('dialog')).not.toContainText('Drop');
});
