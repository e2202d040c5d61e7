import { copyFileSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { landscape } from '../../scripts/demo/demo-media.mjs';
import { button, entries, entry, filterBox, member, row } from '../support/page.js';
import { expect } from '../support/test.js';
import { scratch } from '../support/trees.js';
import { journey } from './journey.js';

const NEWEST = 'atlas-2.0.0.tar.gz';

journey('find the newest release, download it and verify it', async (visitor, root) => {
  const { page, press, save, choose } = visitor;
  await press(entry(page, 'releases'));
  const newest = entries(page).filter({ hasText: 'atlas-' }).last();
  await expect(newest).toHaveText(NEWEST);
  const published = { name: NEWEST, bytes: readFileSync(join(root, 'releases', NEWEST)) };
  expect(await save(newest)).toMatchObject(published);

  await press(row(page, NEWEST).getByRole('button', { name: 'Has a checksum' }));
  const saved = await save(page.getByRole('link', { name: 'Download' }));
  expect(saved).toMatchObject(published);
  const copy = join(scratch(), saved.name);
  copyFileSync(saved.path, copy);
  await choose(page.getByText('Verify a local file'), copy);
  await expect(page.getByRole('alert')).toHaveText(`${NEWEST} matches the checksum.`);
});

journey(
  'search all folders for a release, and download it',
  async ({ page, press, save }, root) => {
    await press(filterBox(page));
    await page.keyboard.type('atlas-1');
    await expect(entries(page)).toHaveText([/1\.2\.0/, /1\.9\.0/, /1\.10\.0/]);
    const name = 'atlas-1.10.0.tar.gz';
    const bytes = readFileSync(join(root, 'releases', name));
    expect(await save(entries(page).last())).toMatchObject({ name, bytes });
  },
);

journey('read the changelog, and keep a copy', async ({ page, press, save }, root) => {
  await press(entry(page, 'changelog.gz'));
  await expect(page.getByText('Maps are drawn in tiles')).toBeInViewport();
  expect(await save(page.getByRole('link', { name: 'Download' }))).toMatchObject({
    name: 'changelog.gz',
    bytes: readFileSync(join(root, 'changelog.gz')),
  });
  await press(button(page, 'Close'));
  await expect(entry(page, 'changelog.gz')).toBeFocused();
});

journey('take one file out of an archive', async ({ page, press, save }) => {
  await press(entry(page, 'releases'));
  await press(button(page, `Preview ${NEWEST}`));
  await press(member(page, 'data'));
  await press(member(page, 'valley.png'));
  await expect(page.getByRole('img', { name: 'valley.png' })).toBeInViewport();
  const saved = await save(button(page, 'Download'));
  expect(saved).toMatchObject({ name: 'valley.png', bytes: landscape(3) });
  await press(button(page, 'Close'));
  await expect(entry(page, NEWEST)).toBeFocused();
});

journey(
  'see what a package needs, and take a file out of it',
  async ({ page, press, save }, root) => {
    await press(button(page, 'Preview atlas_2.0.0_amd64.deb'));
    await expect(page.getByText('libc6 (>= 2.36), rsync')).toBeVisible();
    await press(button(page, 'Show files'));
    for (const name of ['usr', 'bin', 'atlas-mirror']) await press(member(page, name));
    await expect(page.locator('dialog pre')).toContainText('#!/');
    const bytes = readFileSync(join(root, 'mirror.sh'));
    expect(await save(button(page, 'Download'))).toMatchObject({ name: 'atlas-mirror', bytes });
  },
);

journey('find a line in a large log', async ({ page, press }) => {
  await press(entry(page, 'logs'));
  await press(entry(page, 'sync.log'));
  await press(button(page, 'Find in file'));
  await page.getByLabel('Find in file').waitFor();
  await page.keyboard.type('error');
  await expect(page.getByText('1 of 1', { exact: true })).toBeVisible();
  await expect(page.locator('#L110001')).toContainText('checksum mismatch in tile 4711');
  await expect(page.locator('#L110001 mark')).toBeInViewport();
});

journey(
  'find the largest folder, and the newest file below it',
  async ({ page, press, save }, root) => {
    const below = (name) =>
      readdirSync(join(root, name), { recursive: true })
        .map((path) => ({ path: join(root, name, path), stats: statSync(join(root, name, path)) }))
        .filter(({ stats }) => stats.isFile());
    const bytesOf = (name) => below(name).reduce((sum, { stats }) => sum + stats.size, 0);
    const [largest] = readdirSync(root)
      .filter((name) => statSync(join(root, name)).isDirectory() && name !== '_autoindex')
      .sort((a, b) => bytesOf(b) - bytesOf(a));
    await press(button(page, 'Size'));
    await expect(entries(page).first()).toHaveText(largest);
    await expect(row(page, largest).locator('.size')).toHaveAttribute(
      'title',
      `${bytesOf(largest).toLocaleString('en')} B`,
    );

    await press(entry(page, 'releases'));
    await entry(page, NEWEST).waitFor();
    await press(button(page, 'Options'));
    await press(page.getByText('Recent changes'));
    const [newest] = below('releases').sort((a, b) => b.stats.mtimeMs - a.stats.mtimeMs);
    await expect(page.locator('.results [data-entry]').first()).toHaveText(basename(newest.path));
    expect(await save(entry(page, NEWEST))).toMatchObject({
      name: NEWEST,
      bytes: readFileSync(join(root, 'releases', NEWEST)),
    });
  },
);
