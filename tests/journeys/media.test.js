import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { button, entry, member } from '../support/page.js';
import { expect } from '../support/test.js';
import { journey } from './journey.js';

const picture = (page, name) => page.getByRole('dialog').getByRole('img', { name });

async function expectShown(page, name, position) {
  await expect(picture(page, name)).toBeInViewport({ ratio: 0.99 });
  await expect(page.getByText(position)).toBeVisible();
}

journey('go through photos, zoom into one and save it', async (visitor, root) => {
  const { page, press, save, stepOn } = visitor;
  await press(entry(page, 'photos'));
  await expect(entry(page, 'cove.png').locator('img')).toHaveJSProperty('naturalWidth', 720);
  await press(entry(page, 'cove.png'));
  await expectShown(page, 'cove.png', '1 of 15');
  await stepOn();
  await expectShown(page, 'dawn.png', '2 of 15');
  await press(button(page, 'Next'));
  await expectShown(page, 'delta.png', '3 of 15');

  const widthOf = async () => (await picture(page, 'delta.png').boundingBox()).width;
  const fitted = await widthOf();
  await press(button(page, 'Zoom'));
  await expect.poll(widthOf).toBeGreaterThan(2 * fitted);
  expect(await save(page.getByRole('link', { name: 'Download' }))).toMatchObject({
    name: 'delta.png',
    bytes: readFileSync(join(root, 'photos/delta.png')),
  });
  await press(button(page, 'Close'));
  await expect(entry(page, 'delta.png')).toBeFocused();
});

journey('read a comic to its last page', async ({ page, press, stepOn }) => {
  await press(button(page, 'Preview sketchbook.cbz'));
  await press(member(page, 'page-1.png'));
  for (const number of [1, 2]) {
    await expectShown(page, `page-${number}.png`, `${number} of 3`);
    await stepOn();
  }
  await expectShown(page, 'page-3.png', '3 of 3');
  await expect(button(page, 'Next')).toBeDisabled();
});

journey('play an album while browsing on', async ({ page, press }) => {
  const audio = page.locator('audio');
  const bar = page.getByRole('region', { name: 'Music player' });
  async function expectPlaying(name) {
    await expect(audio).toHaveAttribute(
      'src',
      new RegExp(`^/sounds/${encodeURIComponent(name)}\\?`),
    );
    await expect.poll(() => audio.evaluate(({ currentTime }) => currentTime)).toBeGreaterThan(0.1);
  }
  // This sort is remembered, and must not reach the album.
  await press(button(page, 'Name'));
  await press(entry(page, 'sounds'));
  await press(entry(page, '1 - 262 Hz.wav'));
  await expectPlaying('1 - 262 Hz.wav');
  await press(button(page, 'Next'));
  await expectPlaying('2 - 330 Hz.wav');
  await press(button(page, 'Close'));
  await press(page.getByRole('link', { name: 'Home' }));
  await press(entry(page, 'datasets'));
  await expect(entry(page, 'readings.csv')).toBeVisible();
  await press(button(bar, 'Next track'));
  await expectPlaying('3 - 392 Hz.wav');
  await press(button(bar, 'Stop'));
  await expect(bar).toHaveCount(0);
});
