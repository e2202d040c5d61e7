import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { landscape, tone } from '../../scripts/demo/demo-media.mjs';
import {
  CONTENT,
  madeBy,
  noise,
  parquetOf,
  pythonZip,
  writeLargeZip,
} from '../support/archives.js';
import { mount } from '../support/middleware.js';
import { LISTING, startSite, webRoot } from '../support/nginx.js';
import { button, expectAccessible, member, members, openSite, visit } from '../support/page.js';
import { COUNTING, sentOf } from '../support/sent-bytes.js';
import { expect, test } from '../support/test.js';
import { tree } from '../support/trees.js';

const dialog = (page) => page.getByRole('dialog');

async function saved(page) {
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    button(page, 'Save').click(),
  ]);
  return [download.suggestedFilename(), readFileSync(await download.path())];
}

for (const [name, command] of Object.entries({
  'a.zip': 'zip -qr $OUT .',
  'a.tar': 'tar -cf $OUT .',
  'a.tar.gz': 'tar -czf $OUT .',
  'a.txz': 'tar -c . | xz -0 > $OUT',
  'a.pkg.tar.zst': 'tar -c . | zstd > $OUT',
  'a.tbz2': 'tar -c . | bzip2 > $OUT',
  'a.iso': 'xorriso -as mkisofs -R -o $OUT .',
})) {
  test(`${name} is browsed, previewed, linked to and saved from`, async ({ page }) => {
    const site = await openSite(page, '/', { files: { [name]: madeBy(command) } });
    await button(page, `Preview ${name}`).click();
    await expect(members(page)).toHaveText([
      'docs',
      'long-folder-name',
      'empty',
      'noise.bin',
      'README.md',
    ]);
    await expectAccessible(page);
    await member(page, 'noise.bin').click();
    const [savedName, bytes] = await saved(page);
    expect([savedName, bytes.equals(CONTENT['noise.bin'])]).toEqual(['noise.bin', true]);
    await page.goBack();
    await member(page, 'docs').click();
    await member(page, 'größe 日本.txt').click();
    await expect(dialog(page).locator('pre')).toHaveText('Größe');
    await button(page, 'Close').click();
    await expect(page).toHaveURL(`${site.origin}/`);

    await visit(page, `${site.origin}/?preview=${name}&member=README.md`);
    await page.getByRole('link', { name: 'guide' }).click();
    await expect(page.getByRole('heading', { name: 'Guide' })).toBeVisible();
    await visit(page, `${site.origin}/?preview=${name}&member=docs/gone`);
    await expect(page.getByRole('alert')).toContainText('“docs/gone” is not in the archive');
  });
}

test("100,000 members have a bounded DOM, and the listing's sort, filter and keys", async ({
  page,
}) => {
  const zip = pythonZip(
    "z.writestr('e.txt', '')\nfor n in range(1, 100001): z.writestr(f'd/file-{n}.txt', str(n), 0)",
  );
  await openSite(page, '/?preview=a.zip', { files: { 'a.zip': zip } });
  await member(page, 'd').waitFor();
  for (const key of ['ArrowDown', 'Enter']) await page.keyboard.press(key);
  await member(page, 'file-2.txt').waitFor();
  await page.keyboard.press('End');
  await expect(member(page, 'file-100000.txt')).toBeFocused();
  expect(await members(page).count()).toBeLessThan(100);
  await page.keyboard.press(' ');
  await expect(dialog(page).locator('pre')).toHaveText('100000');
  await page.keyboard.press('ArrowLeft');
  await expect(dialog(page).locator('pre')).toHaveText('99999');
  await page.keyboard.press('Backspace');
  await expect(member(page, 'file-99999.txt')).toBeFocused();
  await page.keyboard.press('/');
  await page.keyboard.type('*-77?.txt');
  await expect(members(page)).toHaveCount(10);
  await button(dialog(page), 'Name').click();
  await expect(members(page).first()).toHaveText('file-779.txt');
  await page.keyboard.press('Escape');
  await expect(members(page).first()).toHaveText('file-100000.txt');
});

test('a small member of a 4 GiB zip costs under 1 MB', async ({ page }) => {
  const root = webRoot();
  writeLargeZip(`${root}/a.zip`);
  const site = await openSite(page, '/?preview=a.zip&member=docs/small.txt', { root, ...COUNTING });
  await expect(dialog(page).locator('pre')).toHaveText('Past four gibibytes');
  expect(sentOf(site, 'a.zip')).toBeLessThan(100_000);
});

test('a picture, a table and an archive inside an archive show under the strict policy; sound does without it', async ({
  page,
}) => {
  const files = {
    'a.png': landscape(0, 30, 20),
    'b.csv.gz': gzipSync('x,y\n1,2\n'),
    'c.wav': tone(300, 5),
    'd.jar': madeBy('zip -q $OUT in.txt', { 'in.txt': 'Inner' }),
  };
  const site = await openSite(page, '/?preview=a.zip&member=a.png', {
    files: { 'a.zip': madeBy('zip -q $OUT *', files) },
  });
  await expect(dialog(page).getByRole('img', { name: 'a.png' })).toHaveJSProperty('width', 30);
  await page.keyboard.press('ArrowRight');
  await expect(dialog(page).locator('th, td')).toHaveText(['x', 'y', '1', '2']);
  await page.keyboard.press('ArrowRight');
  await expect(page.getByRole('alert')).toContainText('does not allow it');
  await page.keyboard.press('ArrowRight');
  await member(page, 'in.txt').click();
  await expect(dialog(page).locator('pre')).toHaveText('Inner');
  await visit(page, `${(await startSite({ root: site.root })).origin}/?preview=a.zip&member=c.wav`);
  await expect(page.locator('audio')).toHaveJSProperty('duration', 5);
});

test('what cannot be read names its cause, and offers the download', async ({ page }) => {
  const zip = madeBy('zip -qr $OUT .');
  const site = await openSite(page, '/', {
    files: {
      'locked.zip': madeBy('zip -q -P secret $OUT README.md'),
      'cut.zip': zip.subarray(0, 9000),
      'cut.tgz': madeBy('tar -czf $OUT README.md noise.bin').subarray(0, 9000),
      'cut.txt.gz': gzipSync(noise(9000).toString('hex')).subarray(0, 5000),
      'page.zip': '<h1>Not found</h1>',
      'whole.zip': zip,
    },
    server: `location / { ${LISTING} } location = /whole.zip { max_ranges 0; limit_rate 100k; }`,
    ...COUNTING,
  });
  for (const [query, cause] of Object.entries({
    'locked.zip&member=README.md': 'encrypted',
    'cut.zip': 'cut off',
    'cut.tgz': 'cut off',
    'cut.txt.gz': 'cut off',
    'page.zip': 'not what its name says',
    'whole.zip': 'ignores Range',
  })) {
    await visit(page, `${site.origin}/?preview=${query}`);
    await expect(page.getByRole('alert')).toContainText(cause);
    await expect(page.locator('.message, .part').getByRole('link')).toHaveAttribute(
      'href',
      `/${query.split('&')[0]}`,
    );
  }
  await expect.poll(() => sentOf(site, 'whole.zip')).toBeGreaterThan(0);
  expect(sentOf(site, 'whole.zip')).toBeLessThan(zip.length / 2);
});

test('a zip that is replaced meanwhile says so, and a bomb is refused', async ({ page }) => {
  const bomb = pythonZip(
    "with z.open('zeros', 'w') as m:\n  for _ in range(600): m.write(bytes(2**20))",
  );
  const site = await openSite(page, '/?preview=a.zip', {
    files: { 'a.zip': madeBy('zip -qr $OUT .'), 'bomb.zip': bomb },
  });
  await member(page, 'README.md').waitFor();
  writeFileSync(`${site.root}/new`, madeBy('zip -qr0 $OUT .'));
  renameSync(`${site.root}/new`, `${site.root}/a.zip`);
  await member(page, 'README.md').click();
  await expect(page.getByRole('alert')).toContainText('replaced');
  await visit(page, `${site.origin}/?preview=bomb.zip&member=zeros`);
  await button(page, 'Save').click();
  await expect(page.getByText('more than the limit of 512 MiB')).toBeVisible();
});

test('a long tar.gz shows its members as they come, asks before it reads on, and can be cancelled', async ({
  page,
}) => {
  const tgz = madeBy(
    'tar -c a b c | python3 -c "import gzip,sys; sys.stdout.buffer.write(gzip.compress(sys.stdin.buffer.read(), 0))" > $OUT',
    { a: 'a', b: { size: 8e7 }, c: 'c' },
  );
  const site = await openSite(page, '/?preview=a.tgz', { files: { 'a.tgz': tgz }, ...COUNTING });
  await expect(page.getByText(/Stopped after 6\d/)).toBeVisible();
  await expect(members(page)).toHaveText(['a', 'b']);
  expect(sentOf(site, 'a.tgz')).toBeLessThan(7.2e7);
  await button(page, 'Continue').click();
  await expect(members(page)).toHaveText(['a', 'b', 'c']);
  await page.reload();
  await member(page, 'b').waitFor();
  await button(page, 'Cancel').click();
  await expect(page.getByText('There may be more files.')).toBeVisible();
  await expect(button(page, 'Continue')).toHaveCount(0);
});

test('gzip files open as their inner name, also joined, under Content-Encoding or without Range', async ({
  page,
}) => {
  const rows = noise(400_000).toString('hex').replace(/.{40}/g, '$&,1\n');
  const csv = gzipSync(`x,y\n${rows}`);
  const site = await openSite(page, '/?preview=access.log.2.gz', {
    files: {
      'access.log.2.gz': Buffer.concat([gzipSync('one\n'), gzipSync('two\n')]),
      'a.csv.gz': csv,
      'encoded.csv.gz': csv,
      'whole.csv.gz': csv,
    },
    server: `location / { ${LISTING} } location /encoded { add_header Content-Encoding gzip; } location /whole { max_ranges 0; }`,
  });
  await expect(dialog(page).locator('pre')).toHaveText('one two');
  for (const name of ['a', 'encoded', 'whole']) {
    await visit(page, `${site.origin}/?preview=${name}.csv.gz`);
    await expect(dialog(page).locator('th')).toHaveText(['x', 'y']);
    await page.getByLabel('Formatted').uncheck();
    await button(page, 'Show end').click();
    await expect(dialog(page).locator('pre')).toContainText(rows.slice(-43));
  }
});

test('under Express, files that are shorter than the end asked for are read too', async ({
  page,
}) => {
  const app = await mount(
    tree({ 'a.zip': pythonZip("z.writestr('a.txt', 'Inside')"), 'b.parquet': parquetOf(1) }),
  );
  await visit(page, `${app.origin}/files/?preview=a.zip&member=a.txt`);
  await expect(dialog(page).locator('pre')).toHaveText('Inside');
  await page.keyboard.press('Backspace');
  await member(page, 'a.txt').waitFor();
  await button(page, 'Next').click();
  await expect(page.getByText('Rows 1–1 of 1')).toBeVisible();
});

for (const [name, command] of Object.entries({
  'a.zip': 'zip -qr $OUT .',
  'a.tar.gz': 'tar -czf $OUT .',
  'a.iso': 'xorriso -as mkisofs -R -o $OUT .',
})) {
  test(`a search finds a member deep in ${name}`, async ({ page }) => {
    const content = { 'a/b/List.txt': 'deep', 'c/List.txt': 'other', 'c/Map.txt': '', top: '' };
    await openSite(page, `/?preview=${name}`, { files: { [name]: madeBy(command, content) } });
    const filter = dialog(page).getByRole('searchbox');
    await filter.fill('list');
    await expect(dialog(page)).toContainText('Nothing matches “list”');
    await button(page, 'Search subfolders').click();
    const rows = dialog(page).locator('[data-index]');
    await expect(rows).toHaveCount(2);

    await rows.filter({ hasText: 'a/b/' }).getByRole('link').click();
    const [savedName, bytes] = await saved(page);
    expect([savedName, `${bytes}`]).toEqual(['List.txt', 'deep']);
    await page.goBack();
    await expect(rows).toHaveCount(2);

    await filter.fill('');
    await filter.fill('p');
    await expect(members(page)).toHaveText(['top']);
    await filter.press('Shift+Enter');
    await expect(members(page)).toHaveText(['Map.txt', 'top']);
  });
}
