// Pictures and players: the browser loads them, and the page must still tell the true cause.
import { landscape, tone } from '../../scripts/demo/demo-media.mjs';
import { encoded, photo, video } from '../faults/files.js';
import { noise } from '../support/archives.js';
import { startSite } from '../support/nginx.js';
import { button, entry, openSite, visit } from '../support/page.js';
import { expect, test } from '../support/test.js';

const half = (bytes) => bytes.subarray(0, bytes.length >> 1);
const still = (name) => encoded(name, 'testsrc=s=320x240', '-frames:v', '1');
const clip = (name, ...options) => encoded(name, 'testsrc=d=3:s=160x120', ...options);
const sound = (name) => encoded(name, 'anoisesrc=d=8');

test('a file that is cut off, empty or damaged is called so', async ({ page }) => {
  const cut = {
    'half.jpg': photo('old'),
    ...Object.fromEntries(
      ['png', 'gif', 'webp', 'bmp'].map((type) => [`half.${type}`, still(`a.${type}`)]),
    ),
    'index-first.mp4': video('old'),
    'index-last.mp4': clip('a.mp4'),
    'half.webm': clip('a.webm'),
    ...Object.fromEntries(
      ['mp3', 'ogg', 'wav', 'm4a'].map((type) => [`half.${type}`, sound(`a.${type}`)]),
    ),
  };
  const cases = [
    ...Object.entries(cut).map(([name, bytes]) => [name, half(bytes), 'cut off']),
    ...['jpg', 'mp3', 'mp4'].flatMap((type) => [
      [`empty.${type}`, '', 'empty'],
      [`random.${type}`, noise(5000), 'damaged'],
    ]),
    ['a.tiff', still('a.tiff'), 'cannot read its format'],
  ];
  const site = await startSite({
    files: Object.fromEntries(cases.map(([name, bytes]) => [`${name}/${name}`, bytes])),
  });
  for (const [name, , cause] of cases) {
    await visit(page, `${site.origin}/${name}/?preview=${name}`);
    await expect(page.getByRole('alert'), name).toContainText(cause);
  }
});

test('offline between two photos, the next one comes when the network does', async ({
  page,
  context,
}) => {
  const files = Object.fromEntries(
    [1, 2, 3].map((at) => [`${at}.png`, landscape(at, 100 + at, 80)]),
  );
  const site = await openSite(page, '/?preview=1.png', { files });
  await expect.poll(() => site.requests().join()).toContain('200 GET /2.png');
  await context.setOffline(true);
  for (const _ of [2, 3]) await button(page, 'Next').click();
  await expect(page.getByRole('alert')).toContainText('connection was lost');
  await context.setOffline(false);
  await expect(page.getByRole('dialog').getByRole('img', { name: '3.png' })).toHaveJSProperty(
    'naturalWidth',
    103,
  );
  await expect(page.getByRole('alert')).toHaveCount(0);
});

test('offline as a track ends, the album waits on the next, and Play tries it again', async ({
  page,
  context,
}) => {
  const files = { '1.wav': tone(300, 20), '2.wav': tone(300, 30), '3.wav': tone(300, 31) };
  await openSite(page, '/', { files });
  const [audio, bar] = [page.locator('audio'), page.getByRole('region', { name: 'Music player' })];
  await entry(page, '1.wav').click();
  await expect(audio).toHaveJSProperty('duration', 20);
  await page.keyboard.press('Escape');
  await expect
    .poll(() => audio.evaluate(({ buffered }) => buffered.length && buffered.end(0)))
    .toBe(20);
  await context.setOffline(true);
  await bar.getByRole('slider').fill('19');
  // Until then, a notice is about another request, and Cancel would end only that.
  await expect(bar.getByRole('status')).toHaveText('2');
  await button(page.getByRole('alert'), 'Cancel').click();
  await expect(bar).toContainText(/2\.wav cannot be played.*connection was lost/);
  await page.waitForTimeout(3000);
  await context.setOffline(false);
  await button(page, 'Play').click();
  await expect(audio).toHaveJSProperty('duration', 30);
  await expect(audio).toHaveJSProperty('paused', false);
});

test('a video without a sound track has no message, and only one with sound pauses the music', async ({
  page,
}) => {
  const files = {
    'a.wav': tone(300, 60),
    'silent.mp4': clip('a.mp4'),
    'silent.mkv': clip('a.mkv', '-c:v', 'libvpx'),
    'sound.webm': clip('a.webm', '-f', 'lavfi', '-i', 'sine=d=3'),
  };
  await openSite(page, '/', { files });
  const audio = page.locator('audio');
  await entry(page, 'a.wav').click();
  await expect(audio).toHaveJSProperty('paused', false);
  for (const name of ['silent.mp4', 'silent.mkv', 'sound.webm']) {
    await page.keyboard.press('Escape');
    await entry(page, name).click();
    await expect(page.locator('video')).toHaveJSProperty('ended', true);
    await expect(page.getByText('no sound')).toHaveCount(0);
    await expect(audio).toHaveJSProperty('paused', name === 'sound.webm');
  }
});
