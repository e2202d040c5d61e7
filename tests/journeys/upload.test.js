import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { later } from '../support/cleanup.js';
import { button, entry } from '../support/page.js';
import { expect } from '../support/test.js';
import { tree } from '../support/trees.js';
import { journey } from './journey.js';

const [name, bytes] = ['Bericht März #2.txt', Buffer.from('Grüße aus dem Tal\n')];

async function uploadAndFetch({ page, press, choose, save }, root) {
  const stored = join(root, 'inbox', name);
  later(() => rmSync(stored, { force: true }));
  await press(entry(page, 'inbox'));
  await press(button(page, 'Upload'));
  await choose(page.getByText('Choose files'), join(tree({ [name]: bytes }), name));
  await expect(page.getByText('1 of 1 uploaded')).toBeVisible();
  expect(readFileSync(stored)).toEqual(bytes);

  await press(entry(page, name));
  await expect(page.getByText('Grüße aus dem Tal')).toBeVisible();
  expect(await save(page.getByRole('link', { name: 'Download' }))).toMatchObject({ name, bytes });
}

// The other setups take no uploads.
journey('upload a file, read it and download it again', uploadAndFetch, ['listing.conf']);
