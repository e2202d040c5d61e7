import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { later } from '../support/cleanup.js';
import { contentOf } from '../support/manage.js';
import { button, entry, expectNames, savedBy, visit } from '../support/page.js';
import { expect } from '../support/test.js';
import { tree, writeTree } from '../support/trees.js';
import { journey } from './journey.js';

const [misspelt, name, text] = ['Angebto #2.txt', 'Angebot März #2.txt', 'Grüße aus dem Tal\n'];

/** Opens a folder of this journey's own, and adds the steps that writers take. */
async function enterDesk({ page, press }, root, files) {
  const desk = join(root, 'inbox/desk');
  later(() => rmSync(desk, { recursive: true, force: true }));
  writeTree(desk, { './': {}, ...files });
  await press(entry(page, 'inbox'));
  await press(entry(page, 'desk'));
  const dialog = page.getByRole('dialog');
  async function pick(opener, label) {
    await press(button(page, opener));
    await press(button(dialog, label));
  }
  return { desk, dialog, pick };
}

async function fileAndSend(visitor, root) {
  const { page, press, choose } = visitor;
  const { desk, dialog, pick } = await enterDesk(visitor, root);
  await press(button(page, 'Upload'));
  await choose(page.getByText('Choose files'), join(tree({ [misspelt]: text }), misspelt));
  await expectNames(page, [misspelt]);
  await press(button(page, 'Close'));
  await pick(`Actions for ${misspelt}`, 'Rename');
  await dialog.getByLabel('New name').fill(name);
  await press(button(dialog, 'Rename'));
  await expectNames(page, [name]);
  await pick('Options', 'New folder');
  await dialog.getByLabel('Folder name').fill('Kunde & Co');
  await press(button(dialog, 'Create'));
  await expectNames(page, ['Kunde & Co', name]);
  await pick(`Actions for ${name}`, 'Move');
  await press(button(dialog, 'Kunde & Co'));
  await press(button(dialog, 'Move here'));
  await expectNames(page, ['Kunde & Co']);
  expect(contentOf(desk)).toEqual({ [`Kunde & Co/${name}`]: text });

  await pick('Actions for Kunde & Co', 'Share');
  await dialog.getByLabel('Password (optional)').fill('sesam öffne');
  await press(button(dialog, 'Create link'));
  const link = await dialog.locator('[readonly]').inputValue();

  const guest = await page.context().browser().newPage({ httpCredentials: undefined });
  await visit(guest, link);
  await guest.getByLabel('Password').fill('sesam öffne');
  await button(guest, 'Open').click();
  await entry(guest, name).click();
  await expect(guest.getByText(text)).toBeVisible();
  const saved = await savedBy(guest, () => guest.getByRole('link', { name: 'Download' }).click());
  expect(saved).toMatchObject({ name, bytes: Buffer.from(text) });
  await guest.close();
}

async function deleteAndRestore(visitor, root) {
  const { page, press } = visitor;
  const { desk, dialog, pick } = await enterDesk(visitor, root, { [name]: text, 'b.txt': 'b' });
  await pick(`Actions for ${name}`, 'Delete');
  await expectNames(page, ['b.txt']);
  expect(contentOf(desk)).toEqual({ 'b.txt': 'b' });
  await pick('Options', 'Trash');
  await press(button(dialog, 'Restore'));
  await press(button(dialog, 'Close'));
  await expectNames(page, [name, 'b.txt']);
  expect(contentOf(desk)).toEqual({ [name]: text, 'b.txt': 'b' });
}

journey('upload a file, correct its name, file it and send it to a client', fileAndSend, [
  'serve --manage',
]);
journey('delete a file, and get it back from the trash', deleteAndRestore, ['serve --manage']);
