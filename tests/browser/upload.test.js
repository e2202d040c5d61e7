import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import {
  button,
  entries,
  entry,
  expectAccessible,
  expectNames,
  STRICT_POLICY,
  visit,
} from '../support/page.js';
import { runToEnd } from '../support/processes.js';
import { expect, test } from '../support/test.js';
import { AWKWARD_FILES, scratch, tree } from '../support/trees.js';
import { startUploadSite, WRITABLE } from '../support/uploads.js';

const file = (name, content = name) => ({
  name,
  mimeType: 'application/octet-stream',
  buffer: Buffer.from(content),
});
/** A large file as a buffer would have to pass through the browser's protocol. */
const onDisk = (name, spec) => `${tree({ [name]: spec })}/${name}`;
const queue = (page) => page.getByRole('region', { name: 'Upload' });

async function openInbox(page, options) {
  const site = await startUploadSite({ http: STRICT_POLICY, ...options });
  await visit(page, `${site.origin}/inbox/`);
  return { ...site, inbox: `${site.root}/inbox` };
}

async function choose(page, files, label = 'Choose files') {
  await button(page, 'Upload').click();
  await page.getByLabel(label).setInputFiles(files);
}

test.use({ httpCredentials: { username: 'writer', password: 'secret' } });

test('controls show only where uploads are on, and their code loads on use', async ({ page }) => {
  const site = await startUploadSite();
  await visit(page, site.origin);
  await expect(button(page, 'Upload')).toHaveCount(0);
  await entry(page, 'inbox').click();
  await expect(button(page, 'Upload')).toBeVisible();
  expect(site.requests().join()).not.toContain('uploader');
  await page.getByRole('link', { name: 'Parent folder' }).click();
  await expectNames(page, ['inbox']);
  await expect(button(page, 'Upload')).toHaveCount(0);
});

test('awkward names arrive whole, and the listing updates in place', async ({ page }) => {
  const { inbox } = await openInbox(page);
  await choose(
    page,
    AWKWARD_FILES.map((name) => file(name)),
  );
  await expect(entries(page)).toHaveCount(AWKWARD_FILES.length);
  for (const name of AWKWARD_FILES) expect(readFileSync(`${inbox}/${name}`, 'utf8')).toBe(name);
  await button(page, 'Upload').click();
  await expectAccessible(page);
});

test('a folder by picker and by drop, a paste, and a new folder', async ({ page }) => {
  const { inbox } = await openInbox(page);
  const source = tree({
    'picked/a b/c#/deep.txt': 'deep',
    'picked/top.txt': 'top',
    'dropped/in/x.txt': 'x',
    'dropped/empty/': {},
    'loose.txt': 'loose',
  });
  await choose(page, `${source}/picked`, 'Choose a folder');
  await expectNames(page, ['picked']);

  const session = await page.context().newCDPSession(page);
  const data = {
    items: [],
    files: [`${source}/dropped`, `${source}/loose.txt`],
    dragOperationsMask: 1,
  };
  for (const type of ['dragEnter', 'dragOver', 'drop'])
    await session.send('Input.dispatchDragEvent', { type, x: 300, y: 400, data });
  await expect(queue(page)).toContainText('5 of 5 uploaded');
  expect(await runToEnd('diff', ['-r', source, inbox])).toEqual({ code: 0, output: '' });

  await page.evaluate(() => {
    const clipboardData = new DataTransfer();
    clipboardData.items.add(new File(['pasted'], 'image.png'));
    document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
  });
  await button(page, 'Upload').click();
  for (const [name, problem] of [
    ['picked', 'That name is taken.'],
    ['.git', 'not allowed'],
    ['50% new?'],
  ]) {
    await page.getByLabel('Folder name').fill(name);
    await page.keyboard.press('Enter');
    if (problem) await expect(page.getByRole('dialog').getByRole('alert')).toContainText(problem);
  }
  await expectNames(page, ['50% new?', 'dropped', 'picked', 'image.png', 'loose.txt']);
});

test('a file of 300 MB shows progress and speed, can be cancelled and retried, and arrives whole', async ({
  page,
}) => {
  const { inbox } = await openInbox(page, { inside: 'client_max_body_size 1g;' });
  const path = `${scratch()}/large.bin`;
  execFileSync('sh', ['-c', `head -c 300000000 /dev/urandom > ${path}`]);
  const session = await page.context().newCDPSession(page);
  const throttle = (uploadThroughput) =>
    session.send('Network.emulateNetworkConditions', {
      offline: false,
      latency: 0,
      downloadThroughput: -1,
      uploadThroughput,
    });
  await session.send('Network.enable');
  await throttle(2e6);
  await choose(page, path);
  await expect(queue(page)).toContainText(/iB\/s/);
  await button(page, 'Cancel large.bin').click();
  await expect(queue(page)).toContainText('Cancelled');
  expect(readdirSync(inbox)).toEqual([]);

  await throttle(-1);
  await button(page, 'Retry').click();
  await expect(entry(page, 'large.bin')).toBeVisible({ timeout: 60_000 });
  const [sent, stored] = `${execFileSync('sha256sum', [path, `${inbox}/large.bin`])}`.match(
    /^\w{64}/gm,
  );
  expect(stored).toBe(sent);
});

test('a taken name is never replaced, also within one batch; another is offered', async ({
  page,
}) => {
  const { inbox } = await openInbox(page, {
    files: { 'inbox/a.txt': 'old' },
    inside: 'client_max_body_size 1g;',
  });
  await choose(page, [
    onDisk('a.txt', 'new'),
    onDisk('twin', { size: 2e7 }),
    onDisk('twin', 'second'),
  ]);
  await button(page, 'Upload as a (2).txt').click();
  await button(page, 'Upload as twin (2)').click();
  await expect(queue(page)).toContainText('3 of 3 uploaded');
  expect(
    ['a.txt', 'a (2).txt', 'twin (2)'].map((name) => readFileSync(`${inbox}/${name}`, 'utf8')),
  ).toEqual(['old', 'new', 'second']);
});

test('each failure names its cause', async ({ page }) => {
  const site = await openInbox(page, {
    files: { 'inbox/sealed/': { mode: 0o555 } },
    inside: 'client_max_body_size 100k;',
    diskIsSmall: true,
  });
  await choose(page, [
    onDisk('large', { size: 3e7 }),
    onDisk('full', { size: 9e4 }),
    onDisk('index.html', 'x'),
  ]);
  await expect(queue(page).getByRole('alert')).toHaveText([
    /larger than the server accepts/,
    /disk is full/,
    /name is not allowed/,
  ]);
  await expect(
    queue(page)
      .getByRole('listitem')
      .filter({ has: button(page, 'Retry') }),
  ).toHaveText([/^full/]);
  await expectAccessible(page);
  await entry(page, 'sealed').click();
  await expectNames(page, []);
  await choose(page, [file('a')]);
  await expect(queue(page).getByRole('alert').last()).toHaveText(/no permission/);
  await site.process.stop();
  await button(page, 'Retry all').click();
  await expect(page.getByRole('alert').last()).toHaveText(/connection was lost/);
});

test('uploaded HTML and SVG run no script', async ({ page }) => {
  const site = await openInbox(page, { http: '' });
  const script = '<script>localStorage.ran = 1</script>';
  await choose(page, [
    file('a.html', script),
    file('b.svg', `<svg xmlns="http://www.w3.org/2000/svg">${script}</svg>`),
  ]);
  await expectNames(page, ['a.html', 'b.svg']);
  for (const name of ['a.html', 'b.svg']) {
    await page.goto(`${site.origin}/inbox/${name}`);
    await expect(page.locator('body')).toContainText(script);
  }
  await visit(page, `${site.origin}/inbox/`);
  await entry(page, 'b.svg').click();
  await expect(page.getByRole('img', { name: 'b.svg' })).toBeVisible();
  expect(await page.evaluate('localStorage.ran')).toBeUndefined();
});

test.describe(() => {
  test.use({ httpCredentials: { username: 'writer', password: 'wrong' } });
  test('a wrong password is named', async ({ page }) => {
    const { inbox } = await openInbox(page);
    await choose(page, [file('a')]);
    await expect(queue(page).getByRole('alert')).toHaveText('The user name or password is wrong.');
    expect(readdirSync(inbox)).toEqual([]);
  });
});

test('a folder: litter is skipped, a refusal has its reason, and one choice settles all taken names', async ({
  page,
}) => {
  const taken = ['a.txt', 'b.txt', 'caf\u00e9.txt', '\u00e9t\u00e9/c.txt'];
  const { inbox } = await openInbox(page, {
    files: {
      'inbox/up/': WRITABLE,
      'inbox/up/\u00e9t\u00e9/': WRITABLE,
      'inbox/up/a (2).txt': 'old',
      ...Object.fromEntries(taken.map((name) => [`inbox/up/${name}`, 'old'])),
    },
  });
  const names = [...taken.map((name) => name.normalize('NFD')), '.DS_Store', 'src/index.js'];
  const source = tree(Object.fromEntries(names.map((name) => [`up/${name}`, 'new'])));
  await choose(page, `${source}/up`, 'Choose a folder');
  await expect(queue(page)).toContainText('Names taken: 4');
  await expect(queue(page)).toContainText(/index\.js.*always_list on/s);
  await expect(queue(page).getByRole('listitem').filter({ hasText: '.DS_Store' })).toContainText(
    'Skipped',
  );
  await button(page, 'Keep both for all').click();
  await expect(queue(page)).toContainText('4 of 5 uploaded');
  const stored = readdirSync(`${inbox}/up`, { recursive: true }).map((name) => name.normalize());
  const copies = ['a (2).txt', 'a (3).txt', 'b (2).txt', 'café (2).txt', 'été/c (2).txt'];
  expect(stored.sort()).toEqual([...taken, ...copies, 'été'].sort());
});

test('an upload goes on through a folder without uploads, and a click on a file', async ({
  page,
}) => {
  const { inbox } = await openInbox(page, { files: { 'page.html': 'A page' } });
  let release;
  const held = new Promise((resolve) => {
    release = resolve;
  });
  await page.route('**/inbox/slow', (route) => held.then(() => route.continue()));
  await choose(page, [file('slow')]);
  await expect(queue(page).getByRole('progressbar')).toBeVisible();
  await page.getByRole('link', { name: 'Parent folder' }).click();
  await expectNames(page, ['inbox', 'page.html']);
  await expect(button(page, 'Upload')).toHaveCount(0);
  const [tab] = await Promise.all([page.waitForEvent('popup'), entry(page, 'page.html').click()]);
  await expect(tab.getByText('A page')).toBeVisible();
  release();
  await expect(queue(page)).toContainText('1 of 1 uploaded');
  expect(readdirSync(inbox)).toEqual(['slow']);
});
