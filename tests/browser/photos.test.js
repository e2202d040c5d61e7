import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { landscape } from '../../scripts/demo/demo-media.mjs';
import { noise } from '../support/archives.js';
import { include, LISTING, loadModule, webRoot } from '../support/nginx.js';
import { button, entry, expectAccessible, openSite, PHONE } from '../support/page.js';
import { expect, test } from '../support/test.js';

const ALBUM = {
  ...Object.fromEntries(
    [1, 2, 3, 4].map((number) => [`${number}.png`, landscape(number, 900, 600)]),
  ),
  '2.srt': '',
  '2.txt': '',
  '5.webm': '',
};
const shown = (page, name) => page.getByRole('dialog').getByRole('img', { name });
const widthOf = (page, name) => async () =>
  Math.round((await shown(page, name).boundingBox()).width);
const fetched = (site) =>
  site.requests().flatMap((line) => /^200 GET \/(\d)\.png/.exec(line)?.[1] ?? []);

test('steps keep to pictures and videos, are counted, and show what was fetched ahead', async ({
  page,
}) => {
  const site = await openSite(page, '/?preview=2.png', {
    files: ALBUM,
    server: `location / { ${LISTING} expires -1; }`,
  });
  await expect(page.getByText('2 of 5')).toBeVisible();
  expect(await page.getByRole('dialog').boundingBox()).toEqual({
    x: 0,
    y: 0,
    ...page.viewportSize(),
  });
  await expect.poll(() => fetched(site)).toEqual(['2', '3', '1']);
  await expectAccessible(page);
  await page.keyboard.press('ArrowRight');
  await expect(shown(page, '3.png')).toBeVisible();
  await expect.poll(() => fetched(site)).toEqual(['2', '3', '1', '4']);
});

test('under Save-Data nothing is fetched ahead', async ({ page }) => {
  await page.addInitScript(() =>
    Object.defineProperty(navigator, 'connection', { value: { saveData: true } }),
  );
  const site = await openSite(page, '/?preview=2.png', { files: ALBUM });
  await expect(shown(page, '2.png')).toHaveJSProperty('naturalWidth', 900);
  await page.waitForLoadState('networkidle');
  expect(fetched(site)).toEqual(['2']);
  await expect(page.locator('.table')).toBeAttached();
});

test('while a photo comes, its small copy and a progress sign show', async ({ page }) => {
  const root = webRoot();
  execFileSync(
    'ffmpeg',
    `-v error -f rawvideo -pix_fmt gray -s 1000x750 -i - -q:v 1 ${root}/a.jpg`.split(' '),
    { input: noise(750_000) },
  );
  await openSite(page, '/', {
    root,
    main: loadModule('image_filter'),
    server: `location / { ${LISTING} ${include('thumbnails')} }`,
  });
  await page.route(
    '**/a.jpg?v=*',
    (route) => route.request().resourceType() === 'image' || route.continue(),
  );
  await button(page, 'Preview a.jpg').click();
  await expect(page.getByRole('progressbar')).toBeVisible();
  await expect(page.locator('dialog canvas')).toHaveJSProperty('width', 480);
});

test('wheel, drag, keys, full screen and slideshow', async ({ page }) => {
  await page.clock.install();
  await openSite(page, '/?preview=3.png', { files: ALBUM });
  await expect.poll(widthOf(page, '3.png')).toBe(900);
  await page.mouse.move(640, 360);
  await page.mouse.wheel(0, -500);
  await expect.poll(widthOf(page, '3.png')).toBeGreaterThan(2000);
  const { x } = await shown(page, '3.png').boundingBox();
  await page.mouse.down();
  await page.mouse.move(440, 360, { steps: 3 });
  await page.mouse.up();
  await expect
    .poll(async () => Math.round(x - (await shown(page, '3.png').boundingBox()).x))
    .toBe(200);
  await page.keyboard.press('0');
  await expect.poll(widthOf(page, '3.png')).toBe(900);

  await button(page, 'Full screen').click();
  await page.waitForFunction(() => document.fullscreenElement);
  await button(page, 'Slideshow').click();
  await page.clock.runFor(4100);
  await expect(shown(page, '4.png')).toHaveJSProperty('naturalWidth', 900);
  await page.clock.runFor(4100);
  await expect(button(page, 'Slideshow')).toHaveAttribute('aria-pressed', 'false');
  expect(await page.evaluate(() => Boolean(document.fullscreenElement))).toBe(true);
});

/** An EXIF block with a maker, a model, a quarter turn and a time. */
function exifBlock() {
  const field = (tag, type, count, value) =>
    `${tag}000${type}${count.toString(16).padStart(8, '0')}${value.toString(16).padStart(8, '0')}`;
  const tables = `4d4d002a000000080004${field('010f', 2, 6, 80)}${field('0110', 2, 7, 86)}${field('0112', 3, 1, 0x60000)}${field('8769', 4, 1, 62)}000000000001${field('9003', 2, 20, 93)}00000000`;
  const body = Buffer.concat([
    Buffer.from('Exif\0\0'),
    Buffer.from(tables, 'hex'),
    Buffer.from(['Kiln ', 'Cam 10', '2026:07:14 18:30:05', ''].join('\0')),
  ]);
  return Buffer.concat([Buffer.of(0xff, 0xe1, 0, body.length + 2), body]);
}

test('details give dimensions, date and camera, also from the viewer', async ({ page }) => {
  const root = webRoot();
  execFileSync('ffmpeg', `-v error -f lavfi -i color=s=64x48 -frames:v 1 ${root}/a.jpg`.split(' '));
  const jpeg = readFileSync(`${root}/a.jpg`);
  writeFileSync(
    `${root}/a.jpg`,
    Buffer.concat([jpeg.subarray(0, 2), exifBlock(), jpeg.subarray(2)]),
  );
  await openSite(page, '/?preview=a.jpg', { root });
  await button(page.getByRole('dialog'), 'Details of a.jpg').click();
  await expect(page.locator('.facts')).toContainText(
    /48 × 64.*July 14, 2026 at 6:30\sPM.*Kiln Cam 10/,
  );
  await page.keyboard.press('Escape');
  await expect(page.getByRole('dialog')).toHaveCount(1);
});

test.describe('on a phone', () => {
  test.use(PHONE);

  test('a folder of pictures has 12 whole tiles on the screen', async ({ page }) => {
    const files = Object.fromEntries(
      Array.from({ length: 30 }, (_, at) => [`d/${at + 1}.png`, landscape(at, 30, 20)]),
    );
    await openSite(page, '/d/?view=grid', { files });
    await expect(entry(page, '12.png')).toBeInViewport({ ratio: 1 });
    await expectAccessible(page);
  });

  test('pinch and double tap zoom; a swipe follows the finger; a swipe down closes', async ({
    page,
  }) => {
    await openSite(page, '/?preview=2.png', { files: ALBUM });
    const session = await page.context().newCDPSession(page);
    const touch = (type, ...points) =>
      session.send('Input.dispatchTouchEvent', {
        type: `touch${type}`,
        touchPoints: points.map(([x, y], id) => ({ x, y, id })),
      });
    await expect.poll(widthOf(page, '2.png')).toBe(360);
    await touch('Start', [150, 370], [210, 370]);
    await touch('Move', [120, 370], [240, 370]);
    await touch('End');
    await expect.poll(widthOf(page, '2.png')).toBe(720);
    const timestamp = Date.now() / 1000;
    for (const type of ['touchStart', 'touchEnd', 'touchStart', 'touchEnd'])
      await session.send('Input.dispatchTouchEvent', {
        type,
        timestamp,
        touchPoints: type === 'touchEnd' ? [] : [{ x: 180, y: 370 }],
      });
    await expect.poll(widthOf(page, '2.png')).toBe(360);

    await touch('Start', [300, 370]);
    await touch('Move', [180, 370]);
    await expect.poll(async () => (await shown(page, '2.png').boundingBox()).x).toBe(-120);
    await expect(shown(page, '3.png')).toBeInViewport();
    await touch('End');
    await expect(page.getByText('3 of 5')).toBeVisible();
    await expect(shown(page, '3.png')).toBeInViewport({ ratio: 1 });
    await touch('Start', [180, 300]);
    await touch('Move', [185, 520]);
    await touch('End');
    await expect(page.getByRole('dialog')).toHaveCount(0);
  });
});

test('a very tall picture zooms to its own size, and beyond', async ({ page }) => {
  const root = webRoot();
  execFileSync(
    'ffmpeg',
    `-v error -f lavfi -i color=s=800x20000 -frames:v 1 ${root}/a.png`.split(' '),
  );
  await openSite(page, '/', { root });
  await button(page, 'Preview a.png').click();
  await expect.poll(widthOf(page, 'a.png')).toBe(29);
  await button(page, 'Zoom').click();
  await expect.poll(widthOf(page, 'a.png')).toBeGreaterThanOrEqual(799);
  await page.keyboard.press('+');
  await expect.poll(widthOf(page, 'a.png')).toBeGreaterThan(1100);
});
