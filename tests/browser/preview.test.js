import { execFileSync } from 'node:child_process';
import { demoZip } from '../../scripts/demo/demo-data.mjs';
import { landscape, onePagePdf, tone } from '../../scripts/demo/demo-media.mjs';
import { LISTING, startSite, webRoot } from '../support/nginx.js';
import { button, copiedBy, entry, member, openSite, PHONE, visit } from '../support/page.js';
import { expect, test } from '../support/test.js';
import { AWKWARD_FILES, LEGACY_NAMES, writeAwkwardTree } from '../support/trees.js';

const PICTURES = { 'a.png': landscape(0, 30, 20), 'b.zip': '', 'c.png': landscape(1, 40, 20) };
const dialog = (page) => page.getByRole('dialog');
const property = (locator, name) => () => locator.evaluate((element, key) => element[key], name);

test('a preview has its own URL, steps by key, and closes as Back does', async ({ page }) => {
  const site = await openSite(page, '/', { files: PICTURES });
  await entry(page, 'a.png').press(' ');
  await expect(dialog(page).locator('img')).toHaveJSProperty('naturalWidth', 30);
  await page.keyboard.press('ArrowRight');
  await expect(dialog(page).locator('img')).toHaveJSProperty('naturalWidth', 40);
  await expect(page).toHaveURL(/\?preview=c\.png$/);
  await page.keyboard.press('Escape');
  await expect(entry(page, 'c.png')).toBeFocused();
  await expect(page).toHaveURL(`${site.origin}/`);
  await page.goForward();
  await page.reload();
  await expect(page.getByRole('dialog', { name: 'c.png' })).toBeVisible();
  await page.goBack();
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    entry(page, 'b.zip').click(),
  ]);
  expect(download.url()).toBe(`${site.origin}/b.zip`);
});

test('the preview reaches the very file, whatever its name', async ({ page }) => {
  const site = await openSite(page, '/legacy/', { root: writeAwkwardTree(webRoot()) });
  for (const name of LEGACY_NAMES.slice(0, 2)) {
    await visit(page, `${site.origin}/legacy/?preview=${escape(name.toString('latin1'))}`);
    await expect(dialog(page).locator('pre')).toHaveText(name.toString('latin1'));
  }
  for (const name of AWKWARD_FILES.filter(
    (each) => /[#?%\\:+&\n]/.test(each) && each.endsWith('.txt'),
  )) {
    await visit(page, `${site.origin}/files/`);
    await entry(page, name).press(' ');
    await expect(dialog(page).locator('pre')).toHaveJSProperty('textContent', name);
  }
});

test.describe('on a phone', () => {
  test.use(PHONE);
  test('a swipe steps', async ({ page }) => {
    await openSite(page, '/', { files: PICTURES });
    await button(page, 'Preview a.png').tap();
    await dialog(page).locator('img').waitFor();
    const session = await page.context().newCDPSession(page);
    for (const [type, x] of [
      ['touchStart', 300],
      ['touchMove', 200],
      ['touchMove', 80],
      ['touchEnd'],
    ]) {
      await session.send('Input.dispatchTouchEvent', {
        type,
        touchPoints: x ? [{ x, y: 400 }] : [],
      });
    }
    await expect(page.getByRole('dialog', { name: 'c.png' })).toBeVisible();
  });
});

test('video seeks and shows its subtitles', async ({ page }) => {
  const root = webRoot({
    'video.srt': '1\r\n00:00:04,000 --> 00:00:06,000\r\nHello\r\n',
    'video.de.vtt': 'WEBVTT\n\n00:04.000 --> 00:06.000\nHallo\n',
  });
  execFileSync('ffmpeg', [
    '-v',
    'error',
    '-f',
    'lavfi',
    '-i',
    'testsrc=d=8:s=160x90:r=5',
    `${root}/video.webm`,
  ]);
  await openSite(page, '/?preview=video.webm', { root });
  const video = dialog(page).locator('video');
  await expect.poll(property(video, 'duration')).toBe(8);
  await video.evaluate((element) => {
    element.pause();
    element.currentTime = 5;
  });
  const tracks = () =>
    video.evaluate(({ textTracks }) =>
      [...textTracks].map(({ mode, activeCues }) => [mode, activeCues[0]?.text]),
    );
  await expect.poll(tracks).toEqual([
    ['showing', 'Hello'],
    ['hidden', 'Hallo'],
  ]);
});

test('audio plays on through the folder', async ({ page }) => {
  await openSite(page, '/', {
    files: { '1.wav': tone(300, 0.5), '2.txt': '', '3.wav': tone(400, 20) },
  });
  await button(page, 'Preview 1.wav').click();
  await expect(page.getByRole('dialog', { name: '3.wav' })).toBeVisible();
  await expect.poll(property(dialog(page).locator('audio'), 'currentTime')).toBeGreaterThan(0.1);
});

test('PDF, Markdown, code and tables', async ({ page }) => {
  const files = {
    'a.pdf': onePagePdf('Hi'),
    'b.md': '# Big',
    'c.py': 'def f(): return "<b>"',
    'd.csv': '\ufeffa;b\r\n"x;\r\ny";<i>\r\n',
    'e.tsv': 'a,b\tc\n1\t2',
    'f.txt': '',
  };
  await openSite(page, '/?preview=a.pdf', { files });
  await expect(dialog(page).locator('iframe')).toHaveAttribute('src', /^\/a\.pdf\?v=/);
  for (const [selector, texts] of [
    ['.prose h1', ['Big']],
    ['.hljs-string', ['"<b>"']],
    ['th, td', ['a', 'b', 'x; y', '<i>']],
    ['th, td', ['a,b', 'c', '1', '2']],
    ['pre', ['']],
  ]) {
    await button(page, 'Next').click();
    await expect(dialog(page).locator(selector)).toHaveText(texts);
  }
});

test('of a 9 MB log only the start, and then the end, is fetched', async ({ page }) => {
  const log = `first line\n${'a line of ümlauts\n'.repeat(500_000)}last line\n`;
  const site = await openSite(page, '/?preview=big.log', {
    files: { 'big.log': log },
    http: 'gzip on; gzip_types *;',
  });
  await expect(dialog(page).getByText('Only the first 256 KiB is shown.')).toBeVisible();
  await expect(dialog(page).locator('pre')).toContainText(/^first line/);
  await button(page, 'Show end').click();
  await expect(dialog(page).locator('pre')).toContainText(/^a line of ümlauts.*last line\s*$/s);
  expect(site.requests().filter((line) => line.includes(' /big.log'))).toEqual([
    '206 GET /big.log bytes=0-262143',
    '206 GET /big.log bytes=9237877-9500020',
  ]);
});

test('HTML and SVG run no script, even when named as a PDF', async ({ page }) => {
  const script = '<script>top.ran = 1</script>';
  const files = {
    'a.html': script,
    'b.svg': `<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7">${script}</svg>`,
    'c.pdf': script,
  };
  const site = await startSite({
    files,
    server: `location / { ${LISTING} location = /c.pdf { types {} default_type text/html; } }`,
  });
  await visit(page, `${site.origin}/?preview=a.html`);
  await expect(dialog(page).locator('pre')).toHaveText(script);
  await button(page, 'Next').click();
  await expect(dialog(page).locator('img')).toHaveJSProperty('naturalWidth', 7);
  await button(page, 'Next').click();
  await expect(dialog(page).getByRole('alert')).toContainText('does not allow it');
  expect(await page.evaluate('window.ran')).toBeUndefined();
});

test('a file that cannot be shown says why, and offers the download', async ({ page }) => {
  const files = {
    'bad.png': 'no picture',
    'bad.mp4': 'no video',
    program: Buffer.from([127, 69, 76, 70, 0, 0, 0, 0, 1]),
    'locked.txt': { mode: 0 },
  };
  const site = await startSite({ files });
  for (const [name, reason] of [
    ['bad.png', 'damaged'],
    ['bad.mp4', 'damaged'],
    ['program', 'not a text file'],
  ]) {
    await visit(page, `${site.origin}/?preview=${name}`);
    await expect(page.getByRole('alert')).toContainText(reason);
    await expect(page.getByRole('alert').getByRole('link', { name: 'Download' })).toHaveAttribute(
      'href',
      `/${name}`,
    );
  }
  // A download would be refused too.
  await visit(page, `${site.origin}/?preview=locked.txt`);
  await expect(page.getByRole('alert')).toContainText('error 403');
  await expect(page.getByRole('alert').locator('.button')).toHaveText(['Retry']);
});

test('a link to a file that is gone says so in every viewer, and offers no download', async ({
  page,
}) => {
  const site = await startSite();
  for (const kind of 'txt md png mp4 wav pdf zip tgz log.gz parquet ipynb deb'.split(' ')) {
    await visit(page, `${site.origin}/?preview=a.${kind}`);
    await expect(page.getByRole('alert'), kind).toContainText('This file is gone');
    await expect(dialog(page).getByRole('link')).toHaveCount(0);
  }
});

test('each preview has its own link and Details, for a file and for a member', async ({ page }) => {
  const files = {
    'd/a.png': landscape(0, 30, 20),
    'd/a #.txt': 'one\ntwo',
    'd/a.zip': await demoZip({ 'in/b.png': landscape(0, 40, 20), c: '' }),
  };
  const { origin } = await openSite(page, '/?search=a&sort=size', { files });
  const details = page.locator('dialog.details');
  await button(page, 'Preview d/a.png').click();
  expect(await copiedBy(page, 'Copy link')).toBe(`${origin}/d/?preview=a.png`);
  await page.keyboard.press('i');
  await expect(details).toContainText(`30 × 20\u2069Link${origin}/d/a.png`);
  await page.goBack();
  await button(dialog(page), 'Close').click();

  await button(page, 'Preview d/a #.txt').click();
  await page.getByRole('link', { name: '2', exact: true }).click();
  const toLine = await copiedBy(page, 'Copy link');
  expect(toLine.replace(/&lineIn=[\w.]+/, '')).toBe(`${origin}/d/?preview=a%20%23.txt#L2`);
  await button(dialog(page), 'Details of d/a #.txt').click();
  await expect(details).toContainText('7 B');
  await button(details, 'Close').click();
  await page.waitForFunction(() => !history.state.dialog);
  await button(dialog(page), 'Close').click();

  await button(page, 'Preview d/a.zip').click();
  await member(page, 'in').click();
  await member(page, 'b.png').click();
  await button(page, 'Details of b.png').click();
  await expect(details).toContainText(/October 1, 2026.*40 × 20/);
  const link = await copiedBy(page, 'Copy link');
  expect(link).toBe(`${origin}/d/?preview=a.zip&member=in%2Fb.png`);
  await visit(page, link);
  await expect(page.getByRole('img', { name: 'b.png' })).toHaveJSProperty('width', 40);
  expect(await copiedBy(page, 'Copy link')).toBe(link);
});
