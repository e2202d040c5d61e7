// A member of an archive is previewed as a file is.
import { gzipSync } from 'node:zlib';
import { demoTar, demoZip } from '../../scripts/demo/demo-data.mjs';
import { landscape } from '../../scripts/demo/demo-media.mjs';
import { madeBy, noise } from '../support/archives.js';
import {
  button,
  expectAccessible,
  member,
  members,
  openSite,
  PHONE,
  swipe,
  visit,
} from '../support/page.js';
import { expect, test } from '../support/test.js';

const dialog = (page) => page.getByRole('dialog');
const picture = (page, name) => dialog(page).getByRole('img', { name, exact: true });
const widthOf = (page, name) => async () =>
  Math.round((await picture(page, name).boundingBox()).width);

const comic = async () => ({
  'a.cbz': await demoZip({
    '10.png': landscape(2, 900, 600),
    '1.png': landscape(0, 900, 600),
    '1.txt': 'Credits',
    '2.png': landscape(1, 600, 400),
  }),
  'b.txt': 'Another file',
});

test('Next, the keys and zoom work on the pictures of a comic, in name order', async ({ page }) => {
  await openSite(page, '/', { files: await comic() });
  await button(page, 'Size').click();
  await button(page, 'Preview a.cbz').click();
  await member(page, '1.png').click();
  await expect(page.getByText('1 of 3')).toBeVisible();
  await expect(button(page, 'Previous')).toBeDisabled();
  await expectAccessible(page);
  await button(page, 'Next').click();
  await expect.poll(widthOf(page, '2.png')).toBe(600);
  await button(page, 'Zoom').click();
  await expect.poll(widthOf(page, '2.png')).toBe(1500);
  await page.keyboard.press('ArrowRight');
  await expect(picture(page, '10.png')).toBeInViewport({ ratio: 0.99 });
  await expect(button(page, 'Next')).toBeDisabled();
  await page.goBack();
  await expect(member(page, '10.png')).toBeFocused();
  await button(page, 'Next').click();
  await expect(dialog(page).locator('pre')).toHaveText('Another file');
});

test.describe('on a phone', () => {
  test.use(PHONE);
  test('a swipe steps among members, and a swipe down goes back to them', async ({ page }) => {
    await openSite(page, '/', { files: await comic() });
    await button(page, 'Preview a.cbz').tap();
    await member(page, '1.txt').tap();
    await expect(dialog(page).locator('pre')).toHaveText('Credits');
    await swipe(page, [300, 400], [200, 400], [80, 400]);
    await expect.poll(widthOf(page, '2.png')).toBe(360);
    await swipe(page, [300, 400], [200, 400], [80, 400]);
    await expect(page.getByText('3 of 3')).toBeVisible();
    await swipe(page, [180, 300], [180, 400], [185, 520]);
    await expect(members(page)).toHaveCount(4);
    await page.goBack();
    await expect(dialog(page)).toHaveCount(0);
  });
});

test('an archive inside an archive has its place in the URL, and its own steps', async ({
  page,
}) => {
  const jar = await demoZip({ 'a.txt': 'First', 'b.txt': 'Second' });
  await openSite(page, '/', { files: { 'a.zip': await demoZip({ 'in.jar': jar, 'z.txt': '' }) } });
  await button(page, 'Preview a.zip').click();
  await member(page, 'in.jar').click();
  await member(page, 'a.txt').click();
  await expect(dialog(page).locator('pre')).toHaveText('First');
  await button(page, 'Next').click();
  await expect(page).toHaveURL(/member=in\.jar%2Fb\.txt$/);
  await page.reload();
  await expect(dialog(page).locator('pre')).toHaveText('Second');
  await page.goBack();
  await expect(members(page)).toHaveText(['a.txt', 'b.txt']);
  await button(page, 'Close').click();
  await expect(dialog(page)).toHaveCount(0);
});

test('a picture that cannot be drawn says why, and the steps go on', async ({ page }) => {
  const svg = '<svg xmlns="http://www.w3.org/2000/svg"/>';
  const zip = await demoZip({ 'a.png': 'junk', 'b.svg': svg, 'c.png': landscape(0, 9, 9) });
  const site = await openSite(page, '/', { files: { 'a.zip': zip } });
  await visit(page, `${site.origin}/?preview=a.zip&member=a.png`);
  await expect(page.getByRole('alert')).toContainText('damaged');
  await button(page, 'Next').click();
  await expect(dialog(page).locator('pre')).toHaveText(svg);
  await button(page, 'Next').click();
  await expect.poll(widthOf(page, 'c.png')).toBe(9);
});

test('in a tar.gz, large pictures are not fetched ahead', async ({ page }) => {
  const large = Buffer.concat([landscape(1, 9, 9), noise(1_500_000)]);
  const tgz = madeBy('tar -czf $OUT a.png b.png', { 'a.png': landscape(0, 9, 9), 'b.png': large });
  const site = await openSite(page, '/?preview=a.tgz&member=a.png', { files: { 'a.tgz': tgz } });
  await expect(page.getByText('1 of 2')).toBeVisible();
  await page.waitForLoadState('networkidle');
  expect(site.requests().filter((line) => line.includes('/a.tgz bytes=0-'))).toHaveLength(1);
  await button(page, 'Next').click();
  await expect.poll(widthOf(page, 'b.png')).toBe(9);
});

test('an archive with a single top folder opens on its contents', async ({ page }) => {
  const inside = { 'kiln-1.0/NEWS': 'New', 'kiln-1.0/src/a.c': '' };
  const files = { 'a.tar.gz': gzipSync(demoTar(inside)), 'a.zip': await demoZip(inside) };
  await openSite(page, '/', { files });
  for (const name of Object.keys(files)) {
    await button(page, `Preview ${name}`).click();
    await expect(members(page)).toHaveText(['src', 'NEWS']);
    const trail = page.getByRole('navigation', { name });
    await expect(trail.getByRole('link')).toHaveCount(0);
    await member(page, 'src').click();
    await trail.getByRole('link', { name: 'kiln-1.0' }).click();
    await expect(member(page, 'src')).toBeFocused();
    await button(page, 'Close').click();
    await expect(dialog(page)).toHaveCount(0);
  }
});
