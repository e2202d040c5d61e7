// Debian and RPM packages, and single compressed files.
import { CONTENT, madeBy, noise } from '../support/archives.js';
import { debCommand, rpmCommand } from '../support/packages.js';
import {
  button,
  entry,
  expectAccessible,
  member,
  members,
  openSite,
  savedBy,
  visit,
} from '../support/page.js';
import { COUNTING, sentOf } from '../support/sent-bytes.js';
import { expect, test } from '../support/test.js';

const facts = (page) => page.getByRole('region', { name: 'kiln' });

for (const [name, command, needs] of [
  ['a.deb', debCommand('xz'), 'libc6 (>= 2.34)'],
  ['a.udeb', debCommand('zstd'), 'libc6 (>= 2.34)'],
  ['a.rpm', rpmCommand('w3.zstdio'), 'glibc >= 2.34'],
]) {
  test(`${name} opens on its facts, and its files are previewed and saved`, async ({ page }) => {
    const site = await openSite(page, '/', { files: { [name]: madeBy(command) } });
    await button(page, `Preview ${name}`).click();
    for (const text of [
      'fires <b>pots</b>',
      'The first paragraph',
      '1:2.0-3',
      needs,
      'Installed size',
    ])
      await expect(facts(page)).toContainText(text);
    await member(page, 'opt').waitFor();
    await expectAccessible(page);
    for (const step of ['opt', 'kiln', 'noise.bin']) await member(page, step).click();
    const saved = await savedBy(page, () => button(page, 'Save').click());
    expect([saved.name, saved.bytes.equals(CONTENT['noise.bin'])]).toEqual(['noise.bin', true]);
    await visit(page, `${site.origin}/?preview=${name}&member=opt/kiln/README.md`);
    await expect(page.getByRole('heading', { name: 'Kiln', exact: true })).toBeVisible();
  });
}

test("a deb's control scripts can be read", async ({ page }) => {
  await openSite(page, '/?preview=a.deb', { files: { 'a.deb': madeBy(debCommand('gzip')) } });
  for (const step of ['DEBIAN', 'postinst']) await member(page, step).click();
  await expect(page.locator('dialog pre')).toContainText('echo fired');
});

test('of a package of 100 MB, under 1 MB is sent before the visitor asks for more', async ({
  page,
}) => {
  const content = { large: { size: 1e8 }, 'small.txt': 'Small' };
  const files = {
    'a.deb': madeBy(debCommand('none').replace(' -z1', ''), content),
    'a.rpm': madeBy(rpmCommand('w0.gzdio'), content),
  };
  const site = await openSite(page, '/?preview=a.rpm&member=opt/kiln', { files, ...COUNTING });
  await expect(members(page)).toHaveText(['large', 'small.txt']);
  await visit(page, `${site.origin}/?preview=a.deb`);
  await expect(facts(page)).toContainText('1:2.0-3');
  await button(page, 'Show files').waitFor();
  await visit(page, `${site.origin}/`);
  for (const [name, { length }] of Object.entries(files)) {
    expect(length).toBeGreaterThan(1e8);
    expect(sentOf(site, name)).toBeLessThan(1e6);
  }
});

test('a click opens a compressed text of each codec, whatever its name says', async ({ page }) => {
  const packed = (program, text) => madeBy(`${program} < a > $OUT`, { a: text });
  const files = {
    'Packages.xz': packed('xz', 'Package: kiln'),
    'app.log.zst': packed('zstd', 'started'),
    'dump.xml.bz2': packed('bzip2', '<dump/>'),
    'misnamed.txt.gz': packed('xz', 'really xz'),
  };
  await openSite(page, '/', { files });
  for (const [at, text] of ['Package: kiln', 'started', '<dump/>', 'really xz'].entries()) {
    await entry(page, Object.keys(files)[at]).click();
    await expect(page.locator('dialog pre')).toHaveText(text);
    await button(page, 'Close').click();
    await expect(page.getByRole('dialog')).toHaveCount(0);
  }
});

test('a wrong checksum and too large a window are named', async ({ page }) => {
  const text = noise(300).toString('hex');
  const damaged = madeBy('zstd < a > $OUT', { a: text });
  damaged[damaged.length - 1] ^= 1;
  const files = {
    'a.txt.zst': damaged,
    'b.txt.zst': madeBy('cat a | zstd --long=31 > $OUT', { a: text }),
  };
  await openSite(page, '/?preview=a.txt.zst', { files });
  await expect(page.getByRole('alert')).toContainText('checksum is wrong');
  await button(page, 'Next').click();
  await expect(page.getByRole('alert')).toContainText('window larger than the limit');
});

test('a member of a tar that unpacks past the ratio is not saved', async ({ page }) => {
  const files = {
    'a.tar.zst': madeBy('tar -c zeros | zstd -1 > $OUT', { zeros: { size: 2 ** 30 } }),
  };
  await openSite(page, '/?preview=a.tar.zst&member=zeros', { files });
  await button(page, 'Save').click();
  await expect(page.getByText('more than the limit of 512 MiB')).toBeVisible();
});
