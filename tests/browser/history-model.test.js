// Seeded random steps, after each of which the page must show what a simple model predicts.
import { createHash } from 'node:crypto';
import { madeBy } from '../support/archives.js';
import { limited, SETUPS } from '../support/limits.js';
import { button, entries, entry, member, members, openSite } from '../support/page.js';
import { expect, test } from '../support/test.js';

const STEPS = 60;
/** All sizes differ, and their order is not that of the names. */
const sized = (sizes) =>
  Object.fromEntries(Object.entries(sizes).map(([path, size]) => [path, 'x'.repeat(size)]));
const PACKED = sized({ 'ma.txt': 5, 'mb.txt': 9, 'nc.txt': 7, 'in/ma.txt': 2, 'in/nb.txt': 3 });
const TEXTS = sized({
  'aa.txt': 20,
  'ab.txt': 40,
  'bc.txt': 30,
  'sub/ad.txt': 22,
  'sub/be.txt': 12,
  'sub/af.txt': 32,
  'sub/deep/ag.txt': 14,
  'sub/deep/bh.txt': 24,
});

/** The entries of a folder, or with `isDeep` all below it. */
function entriesOf(files, folder, isDeep) {
  const found = new Map();
  for (const [path, { length }] of Object.entries(files)) {
    const names = path.startsWith(folder) ? path.slice(folder.length).split('/') : [];
    for (const [at, name] of names.slice(0, isDeep ? undefined : 1).entries()) {
      const isFolder = at < names.length - 1;
      const own = names.slice(0, at + 1).join('/');
      found.set(own, { name, path: own, isFolder, size: isFolder ? 0 : length });
    }
  }
  return [...found.values()];
}

function arranged(list, { sort, order, filter }) {
  const rising = (a, b) => (sort === 'size' ? a.size - b.size : a.name.localeCompare(b.name));
  return list
    .filter(({ name }) => name.includes(filter))
    .sort((a, b) => b.isFolder - a.isFolder || (order === 'asc' ? rising(a, b) : rising(b, a)));
}

function sortedBy(sort, now) {
  const isDescending = now.sort === sort ? now.order === 'asc' : sort === 'size';
  return { sort, order: isDescending ? 'desc' : 'asc' };
}

const BY_NAME = { sort: 'name', order: 'asc', filter: '' };
const LABELS = { name: 'Name', size: 'Size' };

class Model {
  habit = BY_NAME;
  history = [{ folder: '', ...BY_NAME }];
  at = 0;

  constructor(files) {
    this.files = files;
  }

  get now() {
    return this.history[this.at];
  }

  get rows() {
    return arranged(entriesOf(this.files, this.now.folder, this.now.isSearch), this.now);
  }

  get members() {
    const { inside } = this.now;
    return inside && !inside.file ? arranged(entriesOf(PACKED, inside.folder), inside) : [];
  }

  change(changes) {
    this.history[this.at] = { ...this.now, ...changes };
  }

  push(next) {
    this.history.splice(++this.at, Infinity, next);
  }

  get shown() {
    const { folder, filter, preview = '', inside } = this.now;
    const text = inside ? PACKED[inside.file] : this.files[folder + preview];
    const names = (list) => list.map(({ name }) => name);
    return {
      path: `/${folder}`,
      filter,
      rows: names(this.rows),
      preview,
      members: names(this.members),
      text: text ?? '',
    };
  }
}

async function shownBy(page) {
  const textOf = async (selector) => (await page.locator(selector).allTextContents()).join('');
  return {
    path: new URL(page.url()).pathname,
    filter: await page.locator('.toolbar input').inputValue(),
    rows: await entries(page).allTextContents(),
    preview: await textOf('dialog h2 bdi'),
    members: await members(page).allTextContents(),
    text: await textOf('dialog pre'),
  };
}

// Each step is `[name, what the visitor does, what that does to the model]`.

function stepsInFolder(page, model) {
  const { now } = model;
  const open = (folder) => () => model.push({ folder, ...model.habit, filter: '' });
  const layer = (more) => () => model.push({ ...now, ...more, over: model.at });
  const ofRow = ({ name, path, isFolder }) => {
    if (isFolder)
      return [`open ${path}`, () => entry(page, name).click(), open(`${now.folder}${path}/`)];
    const inside = name.endsWith('.zip') ? { folder: '', ...BY_NAME } : undefined;
    return [
      `preview ${path}`,
      () => button(page, `Preview ${path}`).dispatchEvent('click'),
      layer({ preview: path, inside }),
    ];
  };
  const sortBy = (key) => () => {
    model.habit = sortedBy(key, now);
    model.change(model.habit);
  };
  const search = [
    'search',
    () => button(page, 'Search subfolders').click(),
    layer({ isSearch: true }),
  ];
  return [
    ...model.rows.map(ofRow),
    ...['name', 'size'].map((key) => [
      `sort by ${key}`,
      () => button(page, LABELS[key]).click(),
      sortBy(key),
    ]),
    ...['a', 'b.', '']
      .filter((filter) => filter !== now.filter)
      .map((filter) => [
        `filter "${filter}"`,
        () => page.locator('.toolbar input').fill(filter),
        () => model.change({ filter, isSearch: false }),
      ]),
    ...(now.filter && !now.isSearch ? [search, search, search] : []),
    ...(now.folder
      ? [['go home', () => page.getByRole('link', { name: 'Home' }).click(), open('')]]
      : []),
  ];
}

function stepsInPreview(page, model) {
  const { inside, over } = model.now;
  const dialog = page.getByRole('dialog');
  const close = [
    'close',
    () => button(dialog, 'Close').click(),
    () => Object.assign(model, { at: over }),
  ];
  if (!inside || inside.file) return [close];
  const change = (changes) => () => model.change({ inside: { ...inside, ...changes } });
  const enter =
    ({ name, isFolder }) =>
    () => {
      const place = isFolder
        ? { folder: `${inside.folder}${name}/`, filter: '' }
        : { file: inside.folder + name };
      model.push({ ...model.now, inside: { ...inside, ...place } });
    };
  return [
    close,
    ...model.members.map((each) => [
      `enter ${each.name}`,
      () => member(page, each.name).click(),
      enter(each),
    ]),
    ...['name', 'size'].map((key) => [
      `sort members by ${key}`,
      () => button(dialog, LABELS[key]).click(),
      change(sortedBy(key, inside)),
    ]),
    ...['m', ''].map((filter) => [
      `filter members "${filter}"`,
      () => dialog.getByRole('searchbox').fill(filter),
      change({ filter }),
    ]),
  ];
}

function stepsInHistory(page, model) {
  const back = ['Back', () => page.goBack(), () => model.at--];
  const forward = ['Forward', () => page.goForward(), () => model.at++];
  return [
    ...(model.at > 0 ? [back, back, back] : []),
    ...(model.at < model.history.length - 1 ? [forward, forward] : []),
    ['reload', () => page.reload(), () => {}],
  ];
}

for (const [seed, setup] of [...SETUPS, ...SETUPS].entries())
  test(`under ${setup}, ${STEPS} random steps of seed ${seed} agree with the model`, async ({
    page,
  }) => {
    test.slow();
    const zip = madeBy('zip -qr $OUT .', PACKED);
    const files = { ...TEXTS, 'a.zip': zip, 'sub/ab.zip': Buffer.concat([Buffer.alloc(1), zip]) };
    await openSite(page, '/', { ...limited(setup), files });
    const model = new Model(files);
    const random = createHash('shake256', { outputLength: 2 * STEPS })
      .update(`${seed}`)
      .digest();
    const taken = [];
    for (let count = 0; count < STEPS; count++) {
      const own = model.now.preview ? stepsInPreview : stepsInFolder;
      const steps = (random[2 * count] < 96 ? stepsInHistory : own)(page, model);
      const [name, act, predict] = steps[random[2 * count + 1] % steps.length];
      taken.push(name);
      await act();
      predict();
      await expect
        .poll(() => shownBy(page).catch(String), { message: taken.join(', ') })
        .toEqual(model.shown);
    }
  });
