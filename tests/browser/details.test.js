import { createHash, randomBytes } from 'node:crypto';
import { appendFileSync, rmSync, writeFileSync } from 'node:fs';
import jsQR from 'jsqr';
import { startSite, webRoot } from '../support/nginx.js';
import {
  button,
  copiedBy,
  entry,
  openSite,
  PHONE,
  row,
  scrollPage,
  visit,
} from '../support/page.js';
import { expect, test } from '../support/test.js';
import { writeNumbered } from '../support/trees.js';

const sha256 = (content) => createHash('sha256').update(content).digest('hex');

test('on plain HTTP, details give exact values, the link, its QR code, and verify a file', async ({
  page,
}) => {
  const content = randomBytes(5e6);
  const files = {
    'a #1.iso': { content, mtime: 1612261602 },
    SHA256SUMS: `${sha256(content)} *a #1.iso\r\n`,
    'b.iso': 'b',
    'b.iso.sha256': sha256('b'),
  };
  const site = await startSite({ files });
  await visit(page, `http://files.test:${site.port}/`);
  expect(await page.evaluate('isSecureContext')).toBe(false);
  await button(page, 'Details of a #1.iso').click();
  const dialog = page.getByRole('dialog');
  await expect(dialog).toContainText(/5,000,000 B.*February 2, 2021 at 10:26:42/);
  const link = `http://files.test:${site.port}/a%20%231.iso`;
  expect(await copiedBy(page, 'Copy link')).toBe(link);

  const picture = await dialog.getByRole('img', { name: 'QR code' }).screenshot();
  const { data, width, height } = await page.evaluate(
    async (bytes) => {
      const bitmap = await createImageBitmap(new Blob([Uint8Array.from(bytes)]));
      const context = new OffscreenCanvas(bitmap.width, bitmap.height).getContext('2d');
      context.drawImage(bitmap, 0, 0);
      return {
        data: [...context.getImageData(0, 0, bitmap.width, bitmap.height).data],
        width: bitmap.width,
        height: bitmap.height,
      };
    },
    [...picture],
  );
  expect(jsQR(Uint8ClampedArray.from(data), width, height).data).toBe(link);

  await dialog.getByLabel('Verify a local file').setInputFiles(`${site.root}/a #1.iso`);
  await expect(page.getByRole('alert')).toHaveText('a #1.iso matches the checksum.');
  await dialog.getByLabel('Verify a local file').setInputFiles(`${site.root}/b.iso`);
  await expect(page.getByRole('alert')).toContainText(
    `does not match. Its checksum is:${sha256('b')}`,
  );
  await page.keyboard.press('Escape');
  await entry(page, 'b.iso').press('i');
  await expect(dialog).toContainText(`b.iso.sha256${sha256('b')}`);
});

for (const count of [100, 800]) {
  test(`a folder of ${count} is read again on focus, keeping scroll and selection`, async ({
    page,
  }) => {
    const root = webRoot();
    const dir = writeNumbered(`${root}/d`, count);
    await openSite(page, '/d/', { root });
    await scrollPage(page, 2000);
    for (const name of ['file-55.txt', 'file-56.txt'])
      await row(page, name).getByRole('checkbox').click();
    const before = await row(page, 'file-55.txt').boundingBox();
    writeFileSync(`${dir}/a-new`, '');
    appendFileSync(`${dir}/file-55.txt`, 'x');
    rmSync(`${dir}/file-56.txt`);
    await page.evaluate(() => dispatchEvent(new Event('focus')));
    await expect(row(page, 'file-55.txt')).toContainText('56 B');
    await expect(page.getByText('1 selected')).toBeVisible();
    await expect.poll(() => row(page, 'file-55.txt').boundingBox()).toEqual(before);
  });
}

test('refreshSeconds reads the folder again by itself', async ({ page }) => {
  const site = await openSite(page, '/', { config: { refreshSeconds: 1 } });
  writeFileSync(`${site.root}/later.txt`, '');
  await expect(entry(page, 'later.txt')).toBeVisible();
});

for (const [device, options] of Object.entries({ desktop: {}, phone: PHONE })) {
  test.describe(() => {
    test.use(options);
    test(`on a ${device}, the # mark opens Details at the checksum`, async ({ page }) => {
      await openSite(page, '/', { files: { 'a.iso': 'a', SHA256SUMS: `${sha256('a')}  a.iso\n` } });
      await row(page, 'a.iso')
        .getByRole('button', { name: 'Has a checksum' })
        [options.hasTouch ? 'tap' : 'click']();
      await expect(page.getByRole('group', { name: 'Checksum' })).toBeFocused();
      await expect(page.getByText(sha256('a'))).toBeInViewport({ ratio: 1 });
    });
  });
}

test("a search's result has the checksum from its own folder's list, and can be verified again", async ({
  page,
}) => {
  const site = await openSite(page, '/?search=a.iso', {
    files: {
      'd/a.iso': 'damaged',
      'd/SHA256SUMS': `${sha256('a')}  a.iso\n`,
      SHA256SUMS: `${sha256('b')}  a.iso\n`,
    },
  });
  await button(page, 'Details of d/a.iso').click();
  await expect(page.getByRole('dialog')).toContainText(`d/SHA256SUMS${sha256('a')}`);
  const verify = () => page.getByLabel('Verify a local file').setInputFiles(`${site.root}/d/a.iso`);
  await verify();
  await expect(page.getByRole('alert')).toContainText('does not match');
  writeFileSync(`${site.root}/d/a.iso`, 'a');
  await verify();
  await expect(page.getByRole('alert')).toHaveText('a.iso matches the checksum.');
});

test('a pasted hash is compared with the published one, and with a local file', async ({
  page,
}) => {
  const files = { 'a.iso': 'a', 'b.iso': 'b', SHA256SUMS: `${sha256('a')}  a.iso\n` };
  const site = await openSite(page, '/', { files });
  const field = page.getByLabel('Paste a hash');
  await button(page, 'Details of a.iso').click();
  for (const [pasted, verdict] of [
    [
      ` ${sha256('a').toUpperCase()}  a.iso`,
      'The pasted hash matches the checksum on this server.',
    ],
    [sha256('b'), 'The pasted hash does not match the checksum on this server.'],
    [sha256('a').slice(1), 'This is not an MD5'],
  ]) {
    await field.fill(pasted);
    await expect(page.getByText(verdict)).toBeVisible();
  }
  await page.keyboard.press('Escape');
  await button(page, 'Details of b.iso').click();
  await field.fill(sha256('b'));
  await page.getByLabel('Verify a local file').setInputFiles(`${site.root}/b.iso`);
  await expect(page.getByRole('alert')).toHaveText('b.iso matches the pasted hash.');
});

test('on a small screen, the result of a check is scrolled into view', async ({ page }) => {
  await page.setViewportSize({ width: 375, height: 560 });
  const files = { 'a.iso': 'a', 'b.iso': 'b', SHA256SUMS: `${sha256('a')}  a.iso\n` };
  const site = await openSite(page, '/', { files });
  await button(page, 'Details of a.iso').click();
  await page.getByLabel('Verify a local file').setInputFiles(`${site.root}/b.iso`);
  await expect(page.getByRole('alert')).toContainText('b.iso does not match');
  await expect(page.getByRole('alert')).toBeInViewport({ ratio: 1 });
});

test('signatures are named with the command that checks them, and never as checked', async ({
  page,
}) => {
  const armoured = '-----BEGIN PGP SIGNATURE-----\n\niQ==\n-----END PGP SIGNATURE-----\n';
  const files = {
    "it's $(x).iso": 'a',
    "it's $(x).iso.asc": armoured,
    SHA256SUMS: `${sha256('a')}  it's $(x).iso\n`,
    'SHA256SUMS.gpg': armoured,
  };
  await openSite(page, '/', { files });
  await button(page, "Details of it's $(x).iso").click();
  const signatures = page.getByRole('group', { name: 'Signature' });
  await expect(signatures).toContainText(['has not been checked', 'has not been checked']);
  await expect(signatures.locator('code').first()).toHaveText(
    `gpg --verify 'it'\\''s $(x).iso.asc' 'it'\\''s $(x).iso'`,
  );
  expect(await copiedBy(page, 'Copy command')).toBe('gpg --verify SHA256SUMS.gpg SHA256SUMS');
});
