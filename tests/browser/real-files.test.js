// Files as people save and publish them.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { include, LISTING, loadModule, webRoot } from '../support/nginx.js';
import { button, entry, expectAccessible, openSite, row, visit } from '../support/page.js';
import { inCodePage } from '../support/saved-as.js';
import { expect, test } from '../support/test.js';

const dialog = (page) => page.getByRole('dialog');
const hashOf = (algorithm, content) => createHash(algorithm).update(content).digest('hex');

test('legacy code pages are read, named, and can be changed', async ({ page }) => {
  const russian = 'Здесь лежат старые выпуски.';
  const site = await openSite(page, '/?preview=a.txt', {
    files: {
      'a.txt': inCodePage(russian, 'cp1251'),
      'README.md': inCodePage('# 安装说明', 'gbk'),
      'descript.ion': inCodePage('a.txt はじめにお読みください', 'shift_jis'),
      'declared/a.txt': inCodePage('ąž', 'cp1257'),
      'configured/a.txt': inCodePage('ąž', 'cp1257'),
      'plain/a.txt': 'é',
    },
    config: { folders: { '/configured/': { textEncoding: 'cp1257' } } },
    server: `location / { ${LISTING} } location = /declared/a.txt { charset windows-1257; }`,
  });
  await expect(dialog(page).locator('pre')).toHaveText(russian);
  await expect(page.locator('.note h1')).toHaveText('安装说明');
  await expect(row(page, 'a.txt')).toContainText('はじめにお読みください');
  await expect(page.getByLabel('Encoding')).toHaveValue('windows-1251');
  await page.getByLabel('Encoding').selectOption('Windows-1252');
  await expect(dialog(page).locator('pre')).toContainText('Çäåñü');

  const before = site.requests().length;
  for (const [folder, text] of Object.entries({ declared: 'ąž', configured: 'ąž', plain: 'é' })) {
    await visit(page, `${site.origin}/${folder}/?preview=a.txt`);
    await expect(dialog(page).locator('pre')).toHaveText(text);
  }
  expect(site.requests().slice(before).join()).not.toContain('detect-encoding');
});

test('the strongest checksum is shown and verified, a weak one is called so, and no signature is checked', async ({
  page,
}) => {
  const site = await openSite(page, '/', {
    files: {
      'a.iso': 'a',
      'b.iso': 'b',
      'c.iso': 'c',
      'd.iso': 'd',
      'Kiln-41-x86_64-CHECKSUM': `-----BEGIN PGP SIGNED MESSAGE-----\n\nSHA256 (a.iso) = ${hashOf('sha256', 'a')}\n-----BEGIN PGP SIGNATURE-----\n`,
      MD5SUMS: [...'abc'].map((name) => `${hashOf('md5', name)}  ${name}.iso\n`).join(''),
      'b.iso.sha512': hashOf('sha512', 'b'),
    },
  });
  await expect(page.locator('[data-index]:has(.badge) a')).toHaveText(['a.iso', 'b.iso', 'c.iso']);
  await expectAccessible(page);
  for (const [name, shown] of Object.entries({
    'a.iso': /SHA-256 · Kiln.*signature has not been checked/,
    'b.iso': /SHA-512 · b\.iso\.sha512\w{128}Verify/,
    'c.iso': /MD5 · MD5SUMS.*MD5 is weak/,
  })) {
    await button(page, `Details of ${name}`).click();
    await expect(dialog(page)).toContainText(shown);
    await page.getByLabel('Verify a local file').setInputFiles(`${site.root}/${name}`);
    await expect(page.getByRole('alert')).toHaveText(`${name} matches the checksum.`);
    await page.keyboard.press('Escape');
  }
});

const GAP = 'Words.\n\n'.repeat(60);
const README = `---
title: "Kiln: a guide"
---
[usage](#usage) [second](#notes-1) [named](#Old_Name) [größe](#größe) [other](docs/more.md#end)[^1] :tada:

> [!WARNING]
> It is hot.

\`\`\`python
print("x")
\`\`\`

${GAP}## Usage\n${GAP}## Notes\n${GAP}## Notes\nThe second.\n\n${GAP}<a name="Old_Name"></a>Named.\n\n${GAP}## Größe\n${GAP}
[^1]: A footnote.
`;
const GUIDE = { 'README.md': README, 'docs/more.md': `${GAP}## End\n${GAP}` };

for (const [place, path] of Object.entries({ '.note': '/', dialog: '/?preview=README.md' })) {
  test(`Markdown in ${place} is as on GitHub, and its links arrive`, async ({ page, context }) => {
    await openSite(page, path, { files: GUIDE });
    const prose = page.locator(`${place} .prose`);
    await expect(prose.locator('th, td')).toHaveText(['title', 'Kiln: a guide']);
    await expect(prose.locator('[data-alert=warning] p')).toHaveText(['Warning', 'It is hot.']);
    await expect(prose.locator('.hljs-string')).toHaveText('"x"');
    await expect(prose).toContainText('🎉');
    for (const [name, text] of Object.entries({
      usage: 'Usage',
      second: 'The second.',
      named: 'Named.',
      größe: 'Größe',
      1: /^A footnote/,
    })) {
      const link = prose.getByRole('link', { name, exact: true });
      await link.click();
      await expect(prose.getByText(text, { exact: true })).toBeInViewport();
      const tab = await context.newPage();
      await tab.goto(await link.evaluate(({ href }) => href));
      await expect(tab.locator(place).getByText(text, { exact: true })).toBeInViewport();
      if (place === 'dialog') expect(await tab.evaluate('scrollY')).toBe(0);
      await tab.close();
    }
    await prose.getByRole('link', { name: 'other' }).click();
    await expect(dialog(page).getByRole('heading', { name: 'End' })).toBeInViewport();
    await expect(page).toHaveURL(/\/docs\/\?preview=more\.md#end$/);
    await page.goBack();
    await expect(prose).toContainText('It is hot.');
  });
}

test('a plain click previews text, and leaves pages and other files to the browser', async ({
  page,
}) => {
  const texts = ['README.md', 'a.log', 'SHA256SUMS', 'dpkg.log.1', 'b.py', 'c.csv'];
  const program = Buffer.from([127, 69, 76, 70, 0, 0, 0, 0, 1]);
  const site = await openSite(page, '/', {
    files: {
      ...Object.fromEntries(texts.map((name) => [name, 'words'])),
      program,
      'page.html': 'A page',
      'all/a.wav': '',
      'none/a.log': 'words',
    },
    http: 'default_type application/octet-stream;',
    config: { folders: { '/all/': { clickPreviews: 'all' }, '/none/': { clickPreviews: 'none' } } },
  });
  for (const name of texts) {
    await expect(entry(page, name)).toHaveAttribute('href', `/${name}`);
    await entry(page, name).click();
    await expect(page.getByRole('dialog', { name })).toContainText('words');
    await page.keyboard.press('Escape');
    await expect(page).toHaveURL(`${site.origin}/`);
  }
  const saved = async (name) =>
    (await Promise.all([page.waitForEvent('download'), entry(page, name).click()]))[0].url();
  expect(await saved('program')).toBe(`${site.origin}/program`);
  await entry(page, 'page.html').click();
  await expect(page).toHaveURL(/page\.html$/);
  await visit(page, `${site.origin}/none/`);
  expect(await saved('a.log')).toBe(`${site.origin}/none/a.log`);
  await visit(page, `${site.origin}/all/`);
  await entry(page, 'a.wav').click();
  await expect(page.getByRole('dialog', { name: 'a.wav' })).toBeVisible();
});

const ffmpeg = (input, ...rest) =>
  execFileSync('ffmpeg', ['-v', 'error', '-f', 'lavfi', '-i', input, ...rest]);

test.describe(() => {
  test.use({ locale: 'de-AT' });
  test("every subtitle file is offered, and the visitor's language is shown", async ({ page }) => {
    const tags = ['ar', 'ger.forced', 'German', 'en', 'en.forced', 'part2'];
    const cue = '1\n00:00:00,000 --> 00:00:09,000\nText\n';
    const root = webRoot({
      ...Object.fromEntries(tags.map((tag) => [`video.${tag}.srt`, cue])),
      'video.part2.mp4': '',
    });
    ffmpeg('testsrc=d=2:s=160x90:r=5', `${root}/video.webm`);
    await openSite(page, '/?preview=video.webm', { root });
    const tracks = () =>
      page
        .locator('video')
        .evaluate(({ textTracks }) => [...textTracks].map(({ label, mode }) => `${label} ${mode}`));
    await expect
      .poll(tracks)
      .toEqual([
        'German showing',
        'ger.forced hidden',
        'en hidden',
        'en.forced hidden',
        'ar hidden',
      ]);
  });
});

/** The JPEG with an EXIF block that holds only this orientation. */
function turned(jpeg, orientation) {
  const exif = `ffe10022457869660000 4d4d002a00000008 0001 011200030000000100${`0${orientation}`}0000 00000000`;
  return Buffer.concat([
    jpeg.subarray(0, 2),
    Buffer.from(exif.replaceAll(' ', ''), 'hex'),
    jpeg.subarray(2),
  ]);
}

test('with thumbnails.conf, a tile is turned as the browser turns the photo', async ({ page }) => {
  const root = webRoot({ 'scaled/': {}, 'whole/': {} });
  for (const size of [800, 200]) {
    const corners = `color=blue:s=${size}x${size * 0.75},drawbox=w=iw/2:h=ih/2:c=red:t=fill,drawbox=x=iw/2:w=iw/2:h=ih/2:c=lime:t=fill`;
    ffmpeg(corners, '-frames:v', '1', `${root}/${size}.jpg`);
    for (const folder of ['scaled', 'whole']) {
      for (const turn of size === 800 ? [1, 2, 3, 4, 5, 6, 7, 8] : [6])
        writeFileSync(
          `${root}/${folder}/${size}-${turn}.jpg`,
          turned(readFileSync(`${root}/${size}.jpg`), turn),
        );
    }
  }
  const site = await openSite(page, '/', {
    root,
    main: loadModule('image_filter'),
    server: `location / { ${LISTING} } location /scaled/ { ${LISTING} ${include('thumbnails')} }`,
  });
  const cornersIn = async (folder) => {
    await visit(page, `${site.origin}/${folder}/?view=grid`);
    await expect(page.locator('.thumbnail.loaded')).toHaveCount(9);
    const colours = [];
    for (const tile of await page.locator('.thumbnail').all()) {
      const input = await tile.screenshot();
      const pixels = execFileSync(
        'ffmpeg',
        '-v error -i - -vf scale=2:2:flags=neighbor -f rawvideo -pix_fmt rgb24 -'.split(' '),
        { input },
      );
      colours.push([...pixels].map((value) => value >> 7).join(''));
    }
    return colours;
  };
  const expected = await cornersIn('whole');
  expect(new Set(expected).size).toBe(8);
  expect(await cornersIn('scaled')).toEqual(expected);
});
