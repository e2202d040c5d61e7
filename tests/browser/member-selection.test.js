// Several members of an archive are selected and saved, as files of a folder are.
import { madeBy, noise, pythonZip } from '../support/archives.js';
import { rpmCommand } from '../support/packages.js';
import {
  button,
  expectAccessible,
  member,
  members,
  openInsecure,
  PHONE,
  savedBy,
} from '../support/page.js';
import { unpacked } from '../support/read-archive.js';
import { COUNTING, sentOf } from '../support/sent-bytes.js';
import { expect, test } from '../support/test.js';

const FILES = { 'a.txt': 'a', 'b.txt': 'b', 'c.txt': 'c', 'docs/d.txt': 'd', 'docs/in/e.txt': 'e' };

const dialog = (page) => page.getByRole('dialog').last();
const box = (page, name) => page.getByRole('checkbox', { name: `Select ${name}`, exact: true });

async function saveSelection(page) {
  await page.locator('.selection-bar').getByRole('button', { name: 'Download' }).click();
  const { name, path } = await savedBy(page, () => button(page, 'Save as zip').click());
  const script = `import json, sys, zipfile; z = zipfile.ZipFile("${path}"); print(json.dumps({n: z.read(n).decode("latin1") for n in z.namelist() if n[-1] != "/"}))`;
  return { name, files: JSON.parse(madeBy('python3 read.py > $OUT', { 'read.py': script })) };
}

for (const [name, command] of Object.entries({
  'x.zip': 'zip -qr $OUT .',
  'x.tar.gz': 'tar -czf $OUT .',
  'x.iso': 'xorriso -as mkisofs -R -o $OUT .',
}))
  test(`files and a folder of ${name} are saved as one zip`, async ({ page }) => {
    await openInsecure(page, `/?preview=${name}`, { files: { [name]: madeBy(command, FILES) } });
    await box(page, 'docs').check();
    await member(page, 'a.txt').focus();
    for (const key of ['ArrowDown', 'x', 'ArrowDown', 'Shift+X']) await page.keyboard.press(key);
    await expect(dialog(page).getByText('3 selected')).toBeVisible();
    await expectAccessible(page);
    const { 'a.txt': _, ...chosen } = FILES;
    expect(await saveSelection(page)).toEqual({ name: 'x-selection.zip', files: chosen });
    await expect(dialog(page)).toContainText('The zip is saved.');

    // Each Escape ends one thing.
    await page.keyboard.press('Escape');
    await expect(page.getByRole('dialog')).toHaveCount(1);
    await page.keyboard.press('Escape');
    await expect(page.locator('.selection-bar')).toHaveCount(0);
    await expect(members(page)).toHaveCount(4);
  });

test('results of a search in an archive keep their folders in the zip', async ({ page }) => {
  await openInsecure(page, '/?preview=x.zip', {
    files: { 'x.zip': madeBy('zip -qr $OUT .', FILES) },
  });
  await dialog(page).getByRole('searchbox').fill('[de].txt');
  await page.keyboard.press('Enter');
  await expect(members(page)).toHaveText(['d.txt', 'e.txt']);
  await dialog(page).getByRole('checkbox', { name: 'Select all' }).check();
  expect((await saveSelection(page)).files).toEqual({ 'docs/d.txt': 'd', 'docs/in/e.txt': 'e' });
});

test('no path leads out of the zip, and a damaged member is named', async ({ page }) => {
  const zip = pythonZip(
    "for name in ['../up', '/root', 'good']: z.writestr(name, name)\nz.writestr('bad', 'PAYLOAD', zipfile.ZIP_STORED)",
  );
  zip.write('x', zip.indexOf('PAYLOAD'));
  await openInsecure(page, '/?preview=x.zip', { files: { 'x.zip': zip } });
  await dialog(page).getByRole('checkbox', { name: 'Select all' }).check();
  expect((await saveSelection(page)).files).toEqual({
    '_ (2)/up': '../up',
    '_/root': '/root',
    good: 'good',
    'MISSING-FILES.txt': expect.stringMatching(/^bad \(.*checksum.*\)\n$/),
  });
  await expect(dialog(page).getByRole('alert')).toContainText('The zip is incomplete');
});

test('large members of a compressed tar are saved in one pass', async ({ page }) => {
  const files = Object.fromEntries(
    ['d', 'b', 'a', 'c'].map((name) => [name, noise(1_100_000, name)]),
  );
  const tar = madeBy('tar -czf $OUT d b a c', files);
  const site = await openInsecure(page, '/?preview=x.tgz', {
    ...COUNTING,
    files: { 'x.tgz': tar },
  });
  await expect(members(page)).toHaveCount(4);
  await dialog(page).getByRole('checkbox', { name: 'Select all' }).check();
  await page.locator('.selection-bar').getByRole('button', { name: 'Download' }).click();
  const { bytes } = await savedBy(page, () => button(page, 'Save as zip').click());
  const saved = await unpacked('zip', bytes);
  expect(Object.keys(files).map((name) => saved[name].equals(files[name]))).toEqual([
    true,
    true,
    true,
    true,
  ]);
  expect(sentOf(site, 'x.tgz')).toBeLessThan(2.2 * tar.length);
});

test('the files of an RPM are saved', async ({ page }) => {
  const rpm = madeBy(rpmCommand('w3.gzdio'), FILES);
  await openInsecure(page, '/?preview=x.rpm&member=opt/kiln/', { files: { 'x.rpm': rpm } });
  await dialog(page).getByRole('checkbox', { name: 'Select all' }).check();
  expect(await saveSelection(page)).toMatchObject({ name: 'kiln.zip', files: FILES });
});

test('a folder of a tar that is cut off is not passed off as whole', async ({ page }) => {
  const files = { top: 't', 'docs/a': 'a', 'docs/b': noise(3000), 'docs/c': 'c' };
  const tar = madeBy('tar -cf $OUT top docs/a docs/b docs/c', files).subarray(0, 3000);
  await openInsecure(page, '/?preview=x.tar', { files: { 'x.tar': tar } });
  await box(page, 'docs').check();
  const saved = await saveSelection(page);
  expect(saved.files['docs/a']).toBe('a');
  expect(saved.files['MISSING-FILES.txt']).toMatch(/^docs\/ \(may lack files.*\ndocs\/b /);
});

test.describe('on a phone', () => {
  test.use(PHONE);

  test('taps select members, and Back ends the selection before it leaves the archive', async ({
    page,
  }) => {
    await openInsecure(page, '/', { files: { 'x.zip': madeBy('zip -qr $OUT .', FILES) } });
    await button(page, 'Preview x.zip').tap();
    await button(page, 'Select').tap();
    for (const name of ['a.txt', 'c.txt']) await member(page, name).tap();
    expect((await saveSelection(page)).files).toEqual({ 'a.txt': 'a', 'c.txt': 'c' });
    await page.goBack();
    await expect(page.getByRole('dialog')).toHaveCount(1);
    await page.goBack();
    await expect(page.locator('.selection-bar')).toHaveCount(0);
    await expect(members(page)).toHaveCount(4);
    await page.goBack();
    await expect(page.getByRole('dialog')).toHaveCount(0);
  });
});
