import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { landscape, tone } from '../../scripts/demo/demo-media.mjs';
import { CLASSIC, webRoot } from '../support/nginx.js';
import { button, entry, expectAccessible, expectNames, openSite } from '../support/page.js';
import { expect, test } from '../support/test.js';

const ffmpeg = (input, ...rest) =>
  execFileSync('ffmpeg', ['-v', 'error', '-f', 'lavfi', '-i', input, ...rest]);
const timeOf = (media) => () => media.evaluate(({ currentTime }) => Math.floor(currentTime));
const stored = (page) => page.evaluate(() => JSON.parse(localStorage['dirlight-resume'] ?? 'null'));

for (const [recipe, options] of Object.entries({
  'listing.conf': {},
  'the classic recipe': CLASSIC,
})) {
  test(`with ${recipe}, music plays on in a bar while the visitor browses`, async ({ page }) => {
    const tracks = ['1 One', '2 Two', '3 Three'].map((name) => [
      `media/Album/${name}.wav`,
      tone(300, 40),
    ]);
    await page.addInitScript(() => {
      window.handlers = {};
      navigator.mediaSession.setActionHandler = (action, handler) =>
        Object.assign(window.handlers, { [action]: handler });
    });
    await openSite(page, '/media/Album/', {
      ...options,
      files: {
        ...Object.fromEntries(tracks),
        'media/Album/back.png': landscape(0, 9, 9),
        'media/Album/Cover.png': landscape(1, 20, 20),
      },
    });
    const [audio, bar] = [
      page.locator('audio'),
      page.getByRole('region', { name: 'Music player' }),
    ];
    await button(page, 'Preview 1 One.wav').click();
    await expect(audio).toHaveJSProperty('paused', false);
    await expectAccessible(page);
    await page.keyboard.press('Escape');
    await entry(page, '2 Two.wav').click();
    await expect(bar.getByRole('status')).toHaveText('2 Two');
    await page.getByRole('link', { name: 'Parent folder' }).click();
    await entry(page, 'Album').waitFor();
    await expect(bar.locator('img')).toHaveJSProperty('naturalWidth', 20);
    await bar.getByRole('slider').fill('20');
    await expect.poll(timeOf(audio)).toBeGreaterThan(20);

    await page.evaluate(() => window.handlers.nexttrack());
    await expect(bar.getByRole('status')).toHaveText('3 Three');
    expect(
      await page.evaluate(() =>
        ['title', 'album'].map((key) => navigator.mediaSession.metadata[key]),
      ),
    ).toEqual(['3 Three', 'Album']);
    await button(page, 'Tracks').click();
    await expectAccessible(page);
    await button(page, '1 One').click();
    await button(page, 'Pause').click();
    await expect(audio).toHaveJSProperty('paused', true);
    await button(page, 'Stop').click();
    await expect(bar).toHaveCount(0);
    expect(await stored(page)).toBeNull();
  });
}

test('a video takes Space and the arrows, and resumes from a bounded store', async ({ page }) => {
  const root = webRoot({ 'b.png': landscape(0, 9, 9) });
  ffmpeg('testsrc=d=90:s=64x36:r=1', `${root}/a.webm`);
  await openSite(page, '/', { root });
  const places = Array.from({ length: 200 }, (_, at) => [`/old-${at}.mp4 60`, 5]);
  await page.evaluate(
    (text) => localStorage.setItem('dirlight-resume', text),
    JSON.stringify({ version: 1, places }),
  );
  const video = page.locator('video');
  await entry(page, 'a.webm').press(' ');
  await expect(video).toHaveJSProperty('paused', false);
  await page.keyboard.press(' ');
  await expect(video).toHaveJSProperty('paused', true);
  const start = await timeOf(video)();
  await video.focus();
  for (const key of ['ArrowRight', 'ArrowRight', 'ArrowRight', 'ArrowLeft', 'ArrowDown'])
    await page.keyboard.press(key);
  await expect.poll(timeOf(video)).toBe(start + 10);
  await expect(video).toHaveJSProperty('volume', 0.9);
  await video.blur();
  await page.keyboard.press('PageDown');
  await expect(page.getByText('2 of 2')).toBeVisible();
  expect(await stored(page)).toEqual({
    version: 1,
    places: [...places.slice(1), ['/a.webm 90', start + 10]],
  });

  await page.reload();
  await button(page, 'Previous').click();
  await expect(video).toHaveJSProperty('duration', 90);
  expect(await timeOf(video)()).toBeGreaterThanOrEqual(start + 10);
  await page.evaluate(() => localStorage.setItem('dirlight-resume', '{"version":2}'));
  await button(page, 'Close').click();
  await expect(video).toHaveCount(0);
  expect(await stored(page)).toEqual({ version: 2 });
});

test('long audio resumes', async ({ page }) => {
  const root = webRoot();
  ffmpeg('anullsrc=r=8000:cl=mono:d=700', `${root}/book.flac`);
  await openSite(page, '/?preview=book.flac', { root });
  const audio = page.locator('audio');
  await expect(audio).toHaveJSProperty('duration', 700);
  await audio.evaluate((element) => Object.assign(element, { currentTime: 300 }) && 0);
  await page.reload();
  await expect.poll(timeOf(audio)).toBeGreaterThanOrEqual(300);
});

test('what the browser cannot decode says so, and offers a playlist', async ({ page }) => {
  const root = webRoot();
  ffmpeg('testsrc=d=1:s=64x36', '-c:v', 'wmv2', `${root}/a #1.wmv`);
  ffmpeg(
    'testsrc=d=1:s=64x36',
    '-f',
    'lavfi',
    '-i',
    'sine=d=1',
    '-c:v',
    'mpeg2video',
    '-c:a',
    'libopus',
    `${root}/b.mkv`,
  );
  ffmpeg(
    'testsrc=d=5:s=64x36',
    '-f',
    'lavfi',
    '-i',
    'sine=d=5',
    '-c:v',
    'libvpx',
    '-c:a',
    'ac3',
    `${root}/c.mkv`,
  );
  const site = await openSite(page, '/?preview=a%20%231.wmv', { root });
  await expect(page.getByRole('alert')).toContainText('cannot read its format');
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    button(page, 'Save playlist').click(),
  ]);
  expect(readFileSync(await download.path(), 'utf8')).toContain(`\n${site.origin}/a%20%231.wmv\n`);
  await button(page, 'Next').click();
  await expect(page.getByRole('alert')).toContainText('no picture');
  await button(page, 'Next').click();
  await expect(page.getByText('no sound that this browser')).toBeVisible();
});

test('a broken track is named, and the album goes on', async ({ page }) => {
  await openSite(page, '/', {
    files: { '1.wav': tone(300, 0.5), '2.wav': 'junk', '3.wav': tone(300, 20) },
  });
  await button(page, 'Preview 1.wav').click();
  await expect(page.getByRole('alert')).toContainText('damaged');
  await expect(page.getByRole('dialog', { name: '3.wav' })).toBeVisible();
  await expect(page.locator('audio')).toHaveJSProperty('paused', false);
});

test('an album plays in name order, unless the visitor has sorted that very folder', async ({
  page,
}) => {
  const tracks = [30, 33, 31, 34].map((seconds, at) => [`album/${at + 1}.wav`, tone(300, seconds)]);
  await openSite(page, '/', { files: { ...Object.fromEntries(tracks), 'album/1.txt': '' } });
  const listed = page.getByRole('list', { name: 'Tracks' }).getByRole('button');
  await button(page, 'Size').click();
  await entry(page, 'album').click();
  await expectNames(page, ['4.wav', '2.wav', '3.wav', '1.wav', '1.txt']);
  await entry(page, '1.wav').click();
  await expect(listed).toHaveText(['1', '2', '3', '4']);
  await button(page, 'Next').click();
  await expect(page.locator('audio')).toHaveJSProperty('duration', 33);
  await page.keyboard.press('Escape');

  await entry(page, '3.wav').click();
  await button(page, 'Tracks').click();
  await expect(listed).toHaveText(['1', '2', '3', '4']);
  await button(page, 'Size').click();
  await entry(page, '1.wav').click();
  await expect(listed).toHaveText(['1', '3', '2', '4']);
});
