// Files that could freeze the tab or fill its memory. The benchmark measures their longest task.
import { landscape } from '../../scripts/demo/demo-media.mjs';
import { madeBy } from '../support/archives.js';
import { fixture } from '../support/fixtures.js';
import { filesOf, HARD_FILES, hugePng, outcomeOf, pathOf } from '../support/hard-files.js';
import { longestGap, startHeartbeat } from '../support/heartbeat.js';
import { button, entry, openSite, visit } from '../support/page.js';
import { expect, test } from '../support/test.js';

/** In ms. It tells a frozen page from a busy machine, and is no speed target. */
const FROZEN = 5000;

async function expectShownWithoutFreeze(page, file) {
  await startHeartbeat(page);
  await openSite(page, pathOf(file), { files: filesOf(file) });
  await expect(outcomeOf(page, file)).toBeVisible({ timeout: 40_000 });
  expect(await longestGap(page), 'ms in which the page did not respond').toBeLessThan(FROZEN);
}

for (const [title, file] of Object.entries(HARD_FILES)) {
  test(`${title} is shown, or says why not, in a page that responds and has a bounded size`, async ({
    page,
  }) => {
    await expectShownWithoutFreeze(page, file);
    expect(await page.locator('*').count()).toBeLessThan(15_000);
  });
}

test('a page that freezes before it shows a file is caught', async ({ page }) => {
  await page.addInitScript((duration) => {
    addEventListener('DOMContentLoaded', () => {
      const end = performance.now() + duration;
      while (performance.now() < end);
    });
  }, FROZEN + 100);
  const file = { name: 'README.md', content: () => 'Easy to show', text: 'Easy to show' };
  await expect(expectShownWithoutFreeze(page, file)).rejects.toThrow('did not respond');
});

test('past the limit of pixels, a tile keeps its icon and a README its text', async ({ page }) => {
  const files = {
    'a.png': landscape(1, 30, 20),
    'b.png': landscape(2, 30, 20),
    'c.png': landscape(3, 30, 20),
    'huge.png': hugePng(20_000),
    'README.md': '![map](huge.png)',
  };
  await openSite(page, '/', { files });
  await expect(page.locator('.prose img')).toHaveAttribute('alt', 'map (20,000 × 20,000)');
  await expect(page.locator('[data-index] .loaded')).toHaveCount(3);
  await expect(page.locator('img[src*=huge]')).toHaveCount(0);
});

test('the viewer asks before a huge picture, also in an archive, and names one that is larger still', async ({
  page,
}) => {
  const files = { 'a.png': hugePng(17_400), 'b.png': hugePng(40_000) };
  const site = await openSite(page, '/', {
    files: { ...files, 'c.zip': madeBy('zip -q $OUT a.png', files) },
  });
  await visit(page, `${site.origin}/?preview=c.zip&member=a.png`);
  await expect(page.getByRole('alert')).toContainText('17,400 × 17,400 pixels');
  await visit(page, `${site.origin}/?preview=b.png`);
  await expect(page.getByRole('alert')).toContainText('40,000 × 40,000 pixels');
  await visit(page, `${site.origin}/?view=list`);
  await entry(page, 'a.png').click();
  await button(page, 'Show it anyway').click();
  await expect(page.getByRole('img', { name: 'a.png' })).toHaveJSProperty('naturalWidth', 17_400, {
    timeout: 60_000,
  });
});

for (const name of ['turned.avif', 'turned.png', 'turned.webp']) {
  test(`Details gives the size of ${name} as it is drawn`, async ({ page }) => {
    await openSite(page, `/?preview=${name}`, { files: { [name]: fixture(name) } });
    const drawn = await page.getByRole('img', { name }).evaluate(async (image) => {
      await image.decode();
      return `${image.naturalWidth} × ${image.naturalHeight}`;
    });
    await page.keyboard.press('i');
    await expect(page.locator('dialog dl')).toContainText(drawn);
  });
}
