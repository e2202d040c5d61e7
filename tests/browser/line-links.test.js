import { appendFileSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { button, copiedBy, openSite, visit } from '../support/page.js';
import { COUNTING, sentOf } from '../support/sent-bytes.js';
import { expect, test } from '../support/test.js';

const logOf = (count, word = 'line') =>
  Array.from({ length: count }, (_, at) => `${word} ${at + 1} ${'.'.repeat(90)}\n`).join('');
const marked = (page) => page.locator('.line[aria-current]');
const gutterOf = (page, text) => page.locator('.line', { hasText: text }).getByRole('link');

async function openAnew(page, link) {
  await page.goto('about:blank');
  await visit(page, link);
}

async function expectLine(page, text) {
  await expect(marked(page)).toContainText(text);
  await expect(marked(page)).toBeInViewport();
  await expect(page.getByRole('alert')).toHaveCount(0);
}

test('a link leads past 64 MiB, and a copied one gets there without reading what lies before', async ({
  page,
}) => {
  const site = await openSite(page, '/?preview=a.log#L790000', {
    files: { 'a.log': logOf(800_000) },
    ...COUNTING,
  });
  await expectLine(page, 'line 790000 ');
  await gutterOf(page, 'line 790002 ').click();
  const link = await copiedBy(page, 'Copy link');
  const before = sentOf(site, 'a.log');
  await openAnew(page, link);
  await expectLine(page, 'line 790002 ');
  await expect(marked(page).getByRole('link')).toHaveAccessibleName('790002');
  expect(sentOf(site, 'a.log') - before).toBeLessThan(3 * 2 ** 20);

  // The number can be edited, to a line of any other part.
  await page.goto(link.replace('#L790002', '#L40'));
  await expectLine(page, 'line 40 ');
  await openAnew(page, `${site.origin}/?preview=a.log#L900000`);
  await expect(page.getByRole('alert')).toHaveText('The file has no line 900,000.');
});

for (const name of ['a.log', 'a.log.gz'])
  test(`lines after "Show end" of ${name} have links`, async ({ page }) => {
    const log = logOf(30_000);
    await openSite(page, `/?preview=${name}`, {
      files: { 'a.log': log, 'a.log.gz': gzipSync(log) },
    });
    await button(page, 'Show end').click();
    await gutterOf(page, 'line 29990 ').click();
    await button(page, 'Load earlier').click();
    await expect(page.getByText(/^Only the last 51\d/)).toBeVisible();
    await gutterOf(page, 'line 29991 ').click({ modifiers: ['Shift'] });
    await openAnew(page, await copiedBy(page, 'Copy link'));
    await expect(marked(page)).toHaveText([/^line 29990 /, /^line 29991 /]);
    await expect(marked(page).first()).toBeInViewport();
  });

test('a followed line has a link, which holds while the log grows and says when it is rotated', async ({
  page,
}) => {
  const site = await openSite(page, '/?preview=a.log', { files: { 'a.log': logOf(30_000) } });
  const path = `${site.root}/a.log`;
  await page.getByLabel('Follow').check();
  appendFileSync(path, 'the kiln cracked\n');
  await gutterOf(page, 'the kiln cracked').click();
  appendFileSync(path, 'later\n');
  await expect(page.getByText('later')).toBeVisible();
  await expect(marked(page)).toHaveText('the kiln cracked');
  const link = await copiedBy(page, 'Copy link');
  appendFileSync(path, logOf(9000, 'more'));
  await openAnew(page, link);
  await expectLine(page, 'the kiln cracked');

  writeFileSync(path, logOf(40_000, 'next'));
  await openAnew(page, link);
  await expect(page.getByRole('alert')).toContainText(
    'The file has changed since this link was made',
  );
  await expect(marked(page)).toHaveCount(0);
});

test('a numbered line of a changed file is shown with a warning', async ({ page }) => {
  const site = await openSite(page, '/?preview=a.txt', { files: { 'a.txt': 'one\ntwo\n' } });
  await gutterOf(page, 'two').click();
  writeFileSync(`${site.root}/a.txt`, 'zero\none\ntwo\n');
  await page.reload();
  await expect(page.getByRole('alert')).toContainText('so the line may be another one');
  await gutterOf(page, 'two').click();
  await expectLine(page, 'two');
});

test('in JSON Lines, a link to a match or to an indented line opens that record', async ({
  page,
}) => {
  const records = Array.from(
    { length: 300 },
    (_, at) => `{"id":${at + 1},"name":"pot ${at + 1}."}\n`,
  ).join('');
  await openSite(page, '/?preview=a.jsonl', { files: { 'a.jsonl': records } });
  await gutterOf(page, '"pot 3."').click();
  const indented = await copiedBy(page, 'Copy link');
  await button(page, 'Find in file').click();
  await page.keyboard.type('pot 250.');
  await expectLine(page, 'pot 250.');
  await page.keyboard.press('Escape');
  await expect(page.getByLabel('Formatted')).not.toBeChecked();
  await expectLine(page, 'pot 250.');
  await openAnew(page, await copiedBy(page, 'Copy link'));
  await expectLine(page, '{"id":250,');
  await openAnew(page, indented);
  await expectLine(page, '"name": "pot 3."');
});

test('a link that is followed at a Retry still warns of a changed file', async ({ page }) => {
  const site = await openSite(page, '/?preview=a.log#L25000', {
    files: { 'a.log': logOf(30_000) },
  });
  await gutterOf(page, 'line 25002 ').click();
  const link = await copiedBy(page, 'Copy link');
  writeFileSync(`${site.root}/a.log`, logOf(30_000, 'next'));
  await page.route('**/a.log', (route) =>
    route.request().headers().range?.startsWith('bytes=0-')
      ? route.continue()
      : route.fulfill({ status: 500 }),
  );
  await openAnew(page, link);
  await button(page, 'Retry').waitFor();
  await page.unrouteAll();
  await button(page, 'Retry').click();
  await expect(page.getByRole('alert')).toContainText(
    'The file has changed since this link was made',
  );
  await expect(marked(page)).toBeInViewport();
});
