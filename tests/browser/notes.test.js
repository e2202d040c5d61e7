import { landscape } from '../../scripts/demo/demo-media.mjs';
import { startSite } from '../support/nginx.js';
import { entry, openSite, row, visit } from '../support/page.js';
import { SAVED_AS } from '../support/saved-as.js';
import { expect, test } from '../support/test.js';

test('header above, README and footer below, with working links and pictures', async ({ page }) => {
  const readme =
    '# Guide\n\n![hills](img/a%20b.png) [notes](../other.txt) [down](#part-two)\n\n| a |\n| - |\n| ~~b~~ |\n\n## Part two';
  const files = {
    'a#b/readme.MD': readme,
    'a#b/img/a b.png': landscape(0, 20, 10),
    'a#b/Header.html': '<p>Top</p>',
    'a#b/FOOTER.txt': '<b>End</b>',
  };
  const site = await openSite(page, '/', { files, config: { footer: '*Site footer*' } });
  await entry(page, 'a#b').click();
  await expect(page.locator('.note, .listing')).toHaveText([
    /^Top$/,
    /img/,
    /Guide/,
    '<b>End</b>',
    'Site footer',
  ]);
  await expect(page.getByAltText('hills')).toHaveJSProperty('naturalWidth', 20);
  await expect(page.getByRole('link', { name: 'notes' })).toHaveJSProperty(
    'href',
    `${site.origin}/other.txt`,
  );
  await expect(page.locator('.prose td del')).toHaveText('b');
  await page.getByRole('link', { name: 'down' }).click();
  await expect(page.locator(':target')).toHaveText('Part two');
});

test('however a README or descript.ion was saved, the text is the same', async ({ page }) => {
  const forms = Object.values(SAVED_AS);
  const files = forms.flatMap((save, at) => [
    [`${at}/README.md`, save('# Café €5\n\nzwölf\n')],
    [`${at}/descript.ion`, save('"é e.txt" Crème\n')],
    [`${at}/é e.txt`, ''],
  ]);
  const site = await startSite({ files: Object.fromEntries(files) });
  for (const at of forms.keys()) {
    await visit(page, `${site.origin}/${at}/`);
    await expect(page.locator('.prose > *')).toHaveText(['Café €5', 'zwölf']);
    await expect(row(page, 'é e.txt')).toContainText('Crème');
  }
});

test('a hostile README is inert, even without a CSP', async ({ page }) => {
  const hostile = `<script>window.ran = 1</script><img src=x onerror="window.ran = 1"><svg onload="window.ran = 1"></svg>
<style>body { display: none }</style><link rel=stylesheet href=//elsewhere.test/a.css><meta http-equiv=refresh content=0;url=/gone>
<form action=/x><input name=p><button>Go</button></form><iframe src=/></iframe><base href=//elsewhere.test/>
<p id=dirlight class=notice style="position: fixed" data-folder onclick="window.ran = 1">Text</p>

[one](javascript:window.ran=1) <a href="jav&#x61;script:window.ran=1">two</a> ![badge](http://elsewhere.test/b.png)
<img srcset="//elsewhere.test/c.png 1x"> <video poster=//elsewhere.test/d.png></video>`;
  await visit(
    page,
    (await startSite({ files: { 'README.md': hostile, 'HEADER.html': hostile } })).origin,
  );
  await expect(page.locator('.prose')).toHaveCount(2);
  for (const text of ['one', 'two', 'Text'])
    await page.locator('.prose').last().getByText(text, { exact: true }).click();
  const markup = (
    await page.locator('.prose').evaluateAll((all) => all.map((each) => each.innerHTML))
  ).join();
  expect(markup).not.toMatch(
    /<(?:script|style|link|meta|form|input|button|iframe|base|svg|video)|\s(?:on\w+|style|class|id|srcset)=|href="java/,
  );
  expect(await page.evaluate('window.ran')).toBeUndefined();
  await expect(page.getByRole('link', { name: 'badge' })).toHaveAttribute(
    'href',
    'http://elsewhere.test/b.png',
  );
});

test('a folder without notes asks for none; the config can describe files', async ({ page }) => {
  const site = await openSite(page, '/', {
    files: { 'a.txt': '', constructor: '', 'README/': {} },
    config: { descriptions: { 'a.txt': '<First>' } },
  });
  await expect(page.locator('.description')).toHaveText(['<First>']);
  await page.waitForLoadState('networkidle');
  expect(site.requests().filter((line) => !/ \/(?:_autoindex\/\S+)? /.test(line))).toEqual([]);
});
