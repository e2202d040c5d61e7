import { copyFileSync } from 'node:fs';
import { readProjectFile } from '../support/documented.js';
import { CLASSIC, startSite } from '../support/nginx.js';
import { button, entry, expectNames, openSite, row, visit } from '../support/page.js';
import { runCli } from '../support/processes.js';
import { expect, test } from '../support/test.js';
import { tree } from '../support/trees.js';

const FILES = {
  'b.hex': { size: 1500, mtime: 1612261602 },
  'C.xls': '',
  'a[1].tmp': '',
  'x.tmp': '',
  'dir/inner/': {},
};
const iconOf = (page, name) => entry(page, name).locator('svg');

test('an AutoIndex Plus folder is taken over with its config', async ({ page }) => {
  const config = {
    siteTitle: '<Old> site',
    ignoreEntries: ['a[1].tmp'],
    dateTimeLocale: 'de-DE',
    showCredits: true,
    fileTypes: { code: ['HEX'] },
    fileIcons: { code: 'fa-file-zipper', xlsx: 'fa-solid fa-music' },
  };
  const root = tree({
    ...Object.fromEntries(Object.entries(FILES).map(([name, spec]) => [`media/${name}`, spec])),
    'media/_autoindex/': {},
    '_autoindex/_header.html': '<script id="autoindex-listing" type="application/json">',
    '_autoindex/_footer.html': '</script></body></html>',
    '_autoindex/_autoindex-config.js': `const AUTOINDEX_CONFIG = ${JSON.stringify(config)};`,
  });
  await runCli(['install', root]);
  const site = await openSite(page, '/media/', { ...CLASSIC, root });
  await expectNames(page, ['dir', 'b.hex', 'C.xls', 'x.tmp']);
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('<Old> site');
  await expect(row(page, 'b.hex')).toContainText('02.02.2021, 10:26');
  await expect(iconOf(page, 'b.hex')).toHaveClass(/kind-archive/);
  await expect(iconOf(page, 'C.xls')).toHaveClass(/kind-audio/);
  await expect(page.locator('footer')).toContainText('Dirlight');
  expect(page.messages).toEqual([]);

  // An install that stops after the header leaves the old footer.
  copyFileSync(`${root}/_autoindex/_footer.html.bak`, `${root}/_autoindex/_footer.html`);
  await visit(page, `${site.origin}/media/dir/`);
  await expectNames(page, ['inner']);
});

test('the settings that fancyindex has', async ({ page }) => {
  const config = {
    ...{
      defaultOrder: 'desc',
      foldersFirst: false,
      caseSensitive: true,
      hide: ['*.tmp'],
      hideParentLink: true,
      showType: true,
    },
    ...{
      sizeFormat: 'decimal',
      dateFormat: '%Y-%b-%d %H:%M',
      timeZone: 'Asia/Tokyo',
      logo: 'logo.svg',
      favicon: '/_autoindex/logo.svg',
    },
  };
  const logo = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>';
  const site = await openSite(page, '/', {
    files: { ...FILES, '_autoindex/logo.svg': logo },
    config,
  });
  await expectNames(page, ['dir', 'b.hex', 'C.xls']);
  await expect(row(page, 'b.hex').getByRole('cell')).toHaveText([
    'b.hex',
    'HEX',
    '1.5 kB',
    '2021-Feb-02 19:26',
  ]);
  await entry(page, 'dir').click();
  await expectNames(page, ['inner']);
  await expect(page.locator('a[rel=up]')).toHaveCount(0);
  await expect(page.locator('h1 img')).toHaveJSProperty('naturalWidth', 9);
  await expect(page.locator('link[rel=icon]')).toHaveJSProperty(
    'href',
    `${site.origin}/_autoindex/logo.svg`,
  );
});

test('each mistake is named with the valid choices, and the rest applies', async ({ page }) => {
  const config = {
    sitetitle: 'x',
    defaultSort: 'date',
    hide: '*.tmp',
    timeZone: 'Mars',
    dateTimeLocale: 'x y',
    theme: 'nope',
    accent: 5,
    features: { zip: false },
    folders: { '/a': { showType: 1 }, '/b': null },
    siteTitle: 'Kept',
  };
  await openSite(page, '/', { files: FILES, config });
  await expect(page).toHaveTitle('/ – Kept');
  await expect(entry(page, 'x.tmp')).toBeVisible();
  for (const pattern of [
    /sitetitle is unknown.*siteTitle/,
    /defaultSort must be one of name, size, mtime, type/,
    /hide must be an array/,
    /timeZone must be/,
    /dateTimeLocale must be/,
    /accent must be/,
    /features\.zip is unknown.*select/,
    /\/a\.showType must be true or false/,
    /\/b must be an object/,
    /nope\.css did not load.*terminal/,
  ]) {
    await expect.poll(() => page.messages.join('\n')).toMatch(pattern);
  }
});

test('a config that is broken, or throws, still leaves the listing', async ({ page }) => {
  page.expectedFault = /^$|SyntaxError|missing|Unexpected/;
  for (const config of [
    'const AUTOINDEX_CONFIG = {',
    'const AUTOINDEX_CONFIG = missing;',
    'const AUTOINDEX_CONFIG = null;',
    'const AUTOINDEX_CONFIG = { formatLabel: () => missing };',
  ]) {
    await openSite(page, '/', { files: { a: '' }, config });
    await expectNames(page, ['a']);
  }
});

test('the sample config is valid, and it and the manual name every key', async ({ page }) => {
  const sample = readProjectFile('_autoindex/_autoindex-config.sample.js');
  await openSite(page, '/', { files: FILES, config: `${sample} AUTOINDEX_CONFIG.typo = 1;` });
  await expect.poll(() => page.messages).toHaveLength(1);
  const keys = /the keys are (.*)\. It/.exec(page.messages[0])[1].split(', ');
  expect((await page.evaluate('Object.keys(AUTOINDEX_CONFIG)')).sort()).toEqual(
    [...keys, 'typo'].sort(),
  );
  expect(
    keys.filter((key) => !readProjectFile('docs/configuration.md').includes(`\`${key}\``)),
  ).toEqual([]);
});

test('the nearest ancestor’s settings win, also over a habit, and end with the folder', async ({
  page,
}) => {
  const folders = {
    '/a b/c': { siteTitle: 'Inner', stylesheet: 'wide.css' },
    '/a b/': { siteTitle: 'Outer', theme: 'dark', defaultSort: 'size' },
    '/a': { siteTitle: 'Wrong' },
  };
  await openSite(page, '/', {
    files: {
      'a b/c/big': 'xx',
      'a b/c/small': '',
      '_autoindex/wide.css': ':root { --dl-width: 500px; }',
    },
    config: { siteTitle: 'Site', folders },
  });
  await button(page, 'Name').click();
  await entry(page, 'a b').click();
  await entry(page, 'c').click();
  await expect(page).toHaveTitle('/a b/c/ – Inner');
  await expect(page.locator('body')).toHaveCSS('max-width', '500px');
  await expect(page.locator('html')).toHaveCSS('color-scheme', 'dark');
  await expect(page.getByRole('columnheader', { name: 'Size' })).toHaveAttribute(
    'aria-sort',
    'ascending',
  );
  await page.getByRole('link', { name: 'Home' }).click();
  await expect(page).toHaveTitle('/ – Site');
  await expect(page.locator('body')).not.toHaveCSS('max-width', '500px');
  await expect(page.locator('html')).toHaveCSS('color-scheme', 'light dark');
});

test('the documented blog example', async ({ page }) => {
  const files = {
    'blog/2026-03-14-pi-day/': {},
    'blog/2026-11-02-<b>late/': {},
    'blog/feed.xml': '',
  };
  await openSite(page, '/blog/', {
    files,
    config: readProjectFile('docs/examples/blog-config.js'),
  });
  await expectNames(page, ['<b>late (2 November 2026)', 'Pi day (14 March 2026)', 'feed.xml']);
  await expect(page.getByRole('heading', { name: 'Posts' })).toBeVisible();
});

test('features that are switched off leave no control and load no code', async ({ page }) => {
  const features = Object.fromEntries(
    'notes preview grid search select details refresh languages'
      .split(' ')
      .map((name) => [name, false]),
  );
  const site = await openSite(page, '/?view=grid&preview=README.md&search=a&filter=e', {
    files: { 'README.md': '# Hi' },
    config: { features },
  });
  await page.evaluate(() => dispatchEvent(new Event('focus')));
  await expect(page.getByRole('button')).toHaveText(['', 'Name', 'Size', 'Modified']);
  await expect(page.getByRole('checkbox')).toHaveCount(0);
  expect(site.requests().filter((line) => /assets.*\.js/.test(line))).toHaveLength(2);
});

test('messages rewords a language, and adds one that falls back to English', async ({ page }) => {
  const messages = {
    en: {
      name: '<b>File',
      shortcuts: 'Keys',
      emtpy: '',
      folders: '{n}',
      found: { ett: '', other: '' },
    },
    sv: {
      name: 'Namn',
      menu: 'Val',
      files: { one: '{count} fil', other: '{count} filer' },
      size: 1,
    },
    'pt-BR': { name: 'Arquivo' },
    he: { name: 'שם' },
    not_a_tag: {},
  };
  await openSite(page, '/', { files: { a: '', b: '' }, config: { messages } });
  const headers = page.getByRole('columnheader');
  await expect(headers).toHaveText(['<b>File', 'Size', 'Modified']);
  await expect
    .poll(() => page.messages)
    .toEqual([
      expect.stringContaining('messages.sv.size must be a string'),
      expect.stringContaining('messages.not_a_tag must be keyed by a language'),
      expect.stringContaining('messages.en.emtpy is unknown'),
      expect.stringContaining('messages.en.folders cannot fill {n}; it has {count}'),
      expect.stringContaining('messages.en.found has the form "ett"'),
    ]);
  await button(page, 'Options').click();
  await expect(button(page, 'Keys')).toBeVisible();
  const choose = (language) => page.locator('#menu-language').selectOption(language);
  const names = page.locator('th');
  await choose('pt-BR');
  await expect(names).toHaveText(['Arquivo', 'Tamanho', 'Modificado']);
  await choose('he');
  await expect(page.locator('html')).toHaveAttribute('dir', 'rtl');
  await choose('sv');
  await expect(button(page, 'Keyboard shortcuts')).toBeVisible();
  await page.reload();
  await expect(names).toHaveText(['Namn', 'Size', 'Modified']);
  await expect(page.locator('.totals')).toContainText('2 filer');
});

test('a language of the config can be the site’s', async ({ page }) => {
  await openSite(page, '/', { config: { language: 'sv', messages: { sv: { empty: 'Tomt' } } } });
  await expect(page.getByRole('heading', { name: 'Tomt' })).toBeVisible();
  expect(page.messages).toEqual([]);
});

test('stored preferences of format 1 open whole; damaged or blocked storage does no harm', async ({
  page,
}) => {
  const site = await startSite({ files: FILES });
  await visit(page, site.origin);
  const stored = {
    version: 1,
    sort: 'size',
    order: 'desc',
    view: 'list',
    theme: 'terminal',
    language: 'de',
    exact: true,
    showType: true,
    later: 'kept',
  };
  await page.evaluate((text) => localStorage.setItem('dirlight', text), JSON.stringify(stored));
  await page.reload();
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'terminal');
  await expect(page.locator('[aria-sort=descending]')).toHaveText('Größe');
  await expect(row(page, 'b.hex')).toContainText('HEX1,500 B');
  await button(page, 'Name').click();
  expect(JSON.parse(await page.evaluate(() => localStorage.dirlight))).toEqual({
    ...stored,
    sort: 'name',
    order: 'asc',
  });

  for (const damage of ['{', '[1]', '{"sort":{},"theme":7,"language":"xx"}']) {
    await page.evaluate((text) => localStorage.setItem('dirlight', text), damage);
    await page.reload();
    await expect(entry(page, 'b.hex')).toBeVisible();
  }
  await page.addInitScript(() => {
    for (const area of ['localStorage', 'sessionStorage'])
      Object.defineProperty(window, area, { get: () => JSON.parse('blocked') });
  });
  await page.reload();
  await button(page, 'Size').click();
  await entry(page, 'dir').click();
  await expectNames(page, ['inner']);
});
