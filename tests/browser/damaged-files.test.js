import { constants, gzipSync } from 'node:zlib';
import { demoTar } from '../../scripts/demo/demo-data.mjs';
import { madeBy, noise } from '../support/archives.js';
import { startSite } from '../support/nginx.js';
import { rpmCommand } from '../support/packages.js';
import { button, entry, savedBy, visit } from '../support/page.js';
import { expect, test } from '../support/test.js';

/** Each file's preview must say this. */
async function expectCauses(page, cases) {
  const files = Object.fromEntries(cases.map(([name, bytes]) => [name, bytes]));
  const site = await startSite({ files });
  for (const [name, , cause] of cases) {
    await visit(page, `${site.origin}/?preview=${name}`);
    await expect(page.getByRole('alert'), name).toContainText(cause);
  }
}

test('a format that the page cannot read is named, and random bytes are damaged', async ({
  page,
}) => {
  const sevenZip = madeBy('7zz a -t7z $OUT README.md');
  const lzma = madeBy('xz --format=lzma < noise.bin > $OUT');
  const rar = Buffer.concat([Buffer.from('Rar!\x1a\x07\x01\0'), noise(999)]);
  const part = (suffix) => madeBy(`zip -q -s 500k split.zip noise.bin; cat split.${suffix} > $OUT`);
  await expectCauses(page, [
    ['a.7z', sevenZip, 'format 7z'],
    ['a.rar', rar, 'format RAR'],
    ['a.lzma', lzma, 'format LZMA'],
    ['seven.zip', sevenZip, 'format 7z'],
    ['rar.tar', rar, 'format RAR'],
    ['lzma.txt.xz', lzma, 'format LZMA'],
    ...['z01', 'z02', 'zip'].map((suffix) => [`split.${suffix}`, part(suffix), 'part of a split']),
    ['first.zip', part('z01'), 'part of a split'],
    ...['xz', 'log.gz', 'csv.zst', 'tar.xz', '7z'].map((suffix) => [
      `random.${suffix}`,
      noise(9999),
      'damaged',
    ]),
    ['empty.zip', '', 'empty'],
    ['empty.gz', '', 'empty'],
  ]);
});

test('a compressed log that is still being written shows what zcat prints', async ({ page }) => {
  const lines = 'id,word\n1,first\n2,second\n';
  const unfinished = gzipSync(lines, { finishFlush: constants.Z_SYNC_FLUSH });
  const site = await startSite({ files: { 'a.log.gz': unfinished, 'a.csv.gz': unfinished } });
  await visit(page, `${site.origin}/`);
  await entry(page, 'a.log.gz').click();
  await expect(page.getByRole('alert')).toContainText('still being written');
  expect(await page.locator('.lines').textContent()).toBe(lines);
  await button(page, 'Previous').click();
  await expect(page.getByRole('dialog').locator('tbody tr')).toContainText(['first', 'second']);
  await expect(page.getByRole('alert')).toContainText('The rest is left out. The file is cut off');
});

test("a member of a tar.gz is saved only as far as the archive's checksum allows", async ({
  page,
}) => {
  for (const size of [1000, 2_000_000]) {
    const content = noise(size);
    const whole = gzipSync(demoTar({ 'a.bin': content, 'z.bin': noise(300_000) }), { level: 0 });
    const changed = Buffer.from(whole);
    changed[whole.indexOf(content.subarray(0, 32)) + 100] ^= 1;
    const files = {
      'whole.tar.gz': whole,
      'changed.tar.gz': changed,
      'cut.tar.gz': whole.subarray(0, -99_999),
    };
    const site = await startSite({ files });
    const save = async (name) => {
      await visit(page, `${site.origin}/?preview=${name}&member=a.bin`);
      await button(page, 'Save').click();
    };
    expect((await savedBy(page, () => save('whole.tar.gz'))).bytes.equals(content)).toBe(true);
    await expect(page.getByText('not verified')).toHaveCount(0);
    expect((await savedBy(page, () => save('cut.tar.gz'))).bytes.equals(content)).toBe(true);
    await expect(page.getByText('Saved, but not verified')).toBeVisible();

    const saved = [];
    page.once('download', (download) => saved.push(download));
    await save('changed.tar.gz');
    await expect(page.locator('.saving').getByRole('alert')).toContainText('checksum is wrong');
    expect(saved).toEqual([]);
  }
});

test('an RPM whose header does not have its digest is damaged', async ({ page }) => {
  const rpm = madeBy(rpmCommand('w1.gzdio'), { 'notes.txt': 'text' });
  const changedAt = (text) => {
    const copy = Buffer.from(rpm);
    copy[rpm.indexOf(text)] ^= 1;
    return copy;
  };
  await expectCauses(page, [
    ['name.rpm', changedAt('notes.txt'), 'damaged'],
    ['summary.rpm', changedAt('fires'), 'damaged'],
  ]);
});
