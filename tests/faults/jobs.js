// The rows of the table. The visitor is in /d/. A job has:
//   file      the name of the file that a fault may change, and `make(word)` its bytes
//   others    any other files
//   requests  how many requests for files and folders it makes at least
//   step      does the visitor's next click, if there is one. It gives the result once the page
//             shows that as complete. It is called again and again, also after Retry or a reload
//   expected  the result for one version: `word` is old or new, and `bytes` are the file's
//   isText    the file is still valid when it is truncated
//   isSaved   the result is a saved file, so a wrong one cannot be taken back
//   writes    it needs upload.conf, or with `manages`, the handler for managing files
//   exempt    faults that the page does not report here, with the reason

import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { onePagePdf } from '../../scripts/demo/demo-media.mjs';
import { noise } from '../support/archives.js';
import { button, entries, entry, filterBox, member, row } from '../support/page.js';
import { INDEX_NAME } from '../support/search-index.js';
import { tree } from '../support/trees.js';
import * as make from './files.js';

/** Clicks it if it is there. The page may take it away at any moment. */
export const press = async (target) =>
  (await target.first().isVisible()) &&
  target
    .first()
    .click({ timeout: 1000 })
    .then(
      () => true,
      () => false,
    );

const textOf = async (target) => (await target.allTextContents()).join('');
const dialog = (page) => page.getByRole('dialog');
const linesOf = (bytes) => `${bytes}`.trimEnd().split('\n');

async function fromMenu(page, label) {
  if (await press(button(page, 'Options'))) await press(dialog(page).getByText(label));
}

/** A job in the preview of `file`. */
const previewing = (file, job) => ({
  file,
  ...job,
  async step(visit) {
    const { page } = visit;
    if (await dialog(page).count()) return job.step(visit);
    await press(button(page, `Preview ${file}`));
    return undefined;
  },
});

async function type(field, text) {
  const isDue = await field.evaluateAll(([input], wanted) => input && input.value !== wanted, text);
  // The page may take the field away at any moment.
  if (isDue) await field.fill(text, { timeout: 1000 }).catch(() => {});
}

/** Loads all of a text, a step at a time. */
async function allLines({ page }) {
  if (await page.locator('[role=alert], progress').count()) return undefined;
  if (await press(button(page, 'Load more'))) return undefined;
  const [text, hasMore] = await page.evaluate(() => [
    document.querySelector('.lines')?.textContent,
    Boolean(document.querySelector('.further')),
  ]);
  return text && !hasMore ? make.sha256(text) : undefined;
}

const reading = { isText: true, step: allLines, expected: (_, bytes) => make.sha256(bytes) };

/** Filters a table for each version's word. All rows must be of one. */
async function tableRows({ page }) {
  await type(page.getByLabel('Filter rows'), 'old-');
  const counted = await textOf(page.locator('.document-head .count[role=status]'));
  const isPartial = await page.getByText('cover only').or(page.locator('dialog progress')).count();
  return counted && !isPartial ? counted.replaceAll(',', '') : undefined;
}

const filtered = (word, count) => `${word === 'old' ? count : 0} of ${count}`;

const prose = {
  step: async ({ page }) => (await textOf(dialog(page).locator('.prose p'))) || undefined,
  expected: (word) => `The ${word} text`,
};

const widthOf = async (pictures) =>
  (await pictures.evaluateAll((all) =>
    all
      .filter(
        (each) => (each.complete ?? true) && each.checkVisibility({ visibilityProperty: true }),
      )
      .map((each) => each.naturalWidth ?? each.width)
      .at(-1),
  )) || undefined;

const pictured = { make: make.photo, requests: 1, expected: (word) => make.countOf(word, 640) };

const playing = (kind) => ({
  requests: 1,
  step: ({ page }) =>
    page
      .locator(kind)
      .evaluateAll(([media]) => (media?.ended ? media.duration.toFixed(1) : undefined)),
  expected: (word) => make.countOf(word, 0.8).toFixed(1),
});

const { FOLDERS } = make;
const HITS = Object.keys(FOLDERS).map((path) => path.split('/').at(-1));
const walking = { file: 'sub/a.txt', make: make.text, others: FOLDERS, isText: true };

/** The job's file is the search index of /d/, which is large enough to take several requests. */
const indexed = { file: INDEX_NAME, make: make.searchIndex, others: make.INDEXED, requests: 2 };

async function sizeOfSub({ page, once }) {
  await once(() => fromMenu(page, 'Show folder sizes').then(() => true));
  const size = row(page, 'sub').locator('.size');
  if (/[≥—]/.test(await textOf(size))) return undefined;
  return Number((await size.getAttribute('title')).replace(/\D/g, ''));
}

async function resultsOn(page) {
  const isDone = await page.locator('.results:not(:has(.stopped)) [aria-busy=false]').count();
  return isDone ? entries(page).allTextContents() : undefined;
}

const UPLOADED = {
  ...Object.fromEntries(['a', 'b', 'in/c', 'in/d'].map((name) => [`up/${name}`, noise(999, name)])),
  'up/large': noise(1_500_000),
};

const digestOf = (files) => files.map(([name, bytes]) => `${name} ${make.sha256(bytes)}`).sort();

function filesIn(folder) {
  const all = readdirSync(folder, { recursive: true, withFileTypes: true });
  const paths = all.filter((each) => each.isFile()).map(({ path, name }) => `${path}/${name}`);
  return paths.map((path) => [path.slice(folder.length + 1), readFileSync(path)]);
}

function unzipped(path) {
  const folder = tree({});
  execFileSync('unzip', ['-q', path, '-d', folder]);
  return filesIn(folder);
}

const OWN_TRANSFER = 'the browser makes this transfer, and reports a cut by itself';
const CUTS = { 'one cut': OWN_TRANSFER, 'a cut at the same byte each time': OWN_TRANSFER };

const UNASKED =
  'on such a site, every folder would raise an alert for something that nobody asked for';
const LASTING = { 'a login for files only': UNASKED, 'a mirror without CORS': UNASKED };

const uploading = {
  file: 'a.txt',
  make: make.text,
  isText: true,
  isSaved: true,
  requests: 9,
  async step({ page, root, once }) {
    const chooser = page.getByLabel('Choose a folder');
    await once(async () => {
      if (!(await chooser.count())) return press(button(page, 'Upload')).then(() => false);
      return chooser.setInputFiles(`${tree(UPLOADED)}/up`).then(() => true);
    });
    const isDone = await page.getByText('5 of 5 uploaded').count();
    return isDone ? digestOf(filesIn(`${root}/d`).filter(([name]) => name !== 'a.txt')) : undefined;
  },
  expected: () => digestOf(Object.entries(UPLOADED)),
};

const CHANGED = 'the job is refused then, which browser/manage.test.js shows';

const managing = {
  file: 'a.txt',
  make: make.text,
  isSaved: true,
  manages: true,
  requests: 1,
  exempt: { 'a replaced file': CHANGED, 'a truncated file': CHANGED },
};

export const JOBS = {
  'open a folder': {
    ...walking,
    requests: 1,
    async step({ page, once }) {
      await once(() => press(entry(page, 'sub')));
      return page.url().endsWith('/sub/') ? entries(page).allTextContents() : undefined;
    },
    expected: () => ['0', '1', '2', 'a.txt'],
  },
  'open a branch of the tree': {
    ...walking,
    requests: 2,
    async step({ page, once }) {
      await once(() => fromMenu(page, 'Folder tree').then(() => true));
      const branch = page.getByRole('treeitem', { name: 'sub', expanded: false });
      if (!(await page.getByRole('alert').count())) await press(branch.locator('.twist'));
      const names = await page.locator('[role=treeitem][aria-level="4"]').allTextContents();
      return names.length ? names : undefined;
    },
    expected: () => ['0', '1', '2'],
  },
  search: {
    ...walking,
    requests: 12,
    async step({ page, once }) {
      await once(() =>
        filterBox(page)
          .fill('hit')
          .then(() => press(button(page, 'Search subfolders'))),
      );
      return resultsOn(page);
    },
    expected: () => HITS,
  },
  'search by the index': {
    ...indexed,
    async step({ page, once }) {
      await once(() =>
        filterBox(page)
          .fill('hit')
          .then(() => filterBox(page).press('Shift+Enter'))
          .then(() => true),
      );
      return resultsOn(page);
    },
    expected: () => HITS,
  },
  'list recent changes by the index': {
    ...indexed,
    async step({ page, once }) {
      await once(() => fromMenu(page, 'Recent changes').then(() => true));
      return (await resultsOn(page))?.slice(0, HITS.length).sort();
    },
    expected: () => HITS,
  },
  'measure folders by the index': {
    ...indexed,
    requests: 1,
    step: sizeOfSub,
    expected: () => 5 * HITS.length,
  },
  'measure folders': {
    ...walking,
    requests: 12,
    step: sizeOfSub,
    expected: (_, bytes) => bytes.length + 5 * HITS.length,
  },
  'save a zip': {
    ...walking,
    requests: 24,
    isSaved: true,
    async step({ page, saved }) {
      if (!(await dialog(page).count())) await fromMenu(page, 'Download this folder');
      if (saved.length) return digestOf(unzipped(await saved[0].path()));
      if (!(await page.getByText(/zip is saved|No zip/).count()))
        await press(button(page, 'Save as zip'));
      return undefined;
    },
    expected: (_, bytes) => digestOf(Object.entries({ ...FOLDERS, 'sub/a.txt': bytes })),
  },
  'download a file': {
    file: 'a.iso',
    make: make.text,
    isText: true,
    isSaved: true,
    // The page asks first. A fault that begins between that and the browser's request is the browser's.
    requests: 1,
    exempt: CUTS,
    async step({ page, saved, once }) {
      if (!(await dialog(page).count())) await press(button(page, 'Details of a.iso'));
      await once(() => press(dialog(page).getByRole('link', { name: 'Download' })));
      return (
        saved[0] && [saved[0].suggestedFilename(), make.sha256(readFileSync(await saved[0].path()))]
      );
    },
    expected: (_, bytes) => ['a.iso', make.sha256(bytes)],
  },
  upload: { ...uploading, writes: true },
  'upload in pieces': { ...uploading, manages: true },
  'delete a file, and undo that': {
    ...managing,
    async step({ page, root, once }) {
      await once(async () => {
        await press(button(page, 'Actions for a.txt'));
        return press(button(dialog(page), 'Delete'));
      });
      await press(button(page, 'Undo'));
      const isDone = await page.getByText('Restored: a.txt').count();
      return isDone ? readdirSync(`${root}/d`) : undefined;
    },
    expected: () => ['a.txt'],
  },
  'rename a file': {
    ...managing,
    async step({ page, root, once }) {
      const field = page.getByLabel('New name');
      await once(async () => {
        if (await field.count()) {
          await field.fill('b.txt');
          return field.press('Enter').then(() => true);
        }
        await press(button(page, 'Actions for a.txt'));
        return press(button(dialog(page), 'Rename')).then(() => false);
      });
      return (await entry(page, 'b.txt').count()) ? readdirSync(`${root}/d`) : undefined;
    },
    expected: () => ['b.txt'],
  },
  'verify a download': {
    file: 'SHA256SUMS',
    make(word) {
      const others = make.records(word, 8000).map((name) => `${make.sha256(name)}  ${name}\n`);
      return Buffer.from(`${others.join('')}${make.sha256(word)}  a.iso\n`);
    },
    others: { 'a.iso': 'old' },
    isText: true,
    requests: 1,
    async step({ page }) {
      if (!(await dialog(page).count())) await press(button(page, 'Details of a.iso'));
      const chooser = page.getByLabel('Verify a local file').and(page.locator('input'));
      const verdict = await textOf(page.getByText(/^a\.iso (?:matches|does not match)/));
      if (verdict) return verdict.includes('matches') ? 'old' : 'new';
      if (await chooser.count())
        await chooser.setInputFiles({ name: 'a.iso', mimeType: 'a/b', buffer: Buffer.from('old') });
      else if (await page.locator('.checksum:not(:has(.problem))').count()) return 'no checksum';
      return undefined;
    },
    expected: (word, bytes) => (bytes.includes('a.iso') ? word : 'no checksum'),
  },
  'read a README': {
    ...pictured,
    file: 'sub/a.jpg',
    others: { 'sub/README.md': '![A photo](a.jpg)' },
    requests: 4,
    async step({ page, once }) {
      await once(() => press(entry(page, 'sub')));
      return widthOf(page.locator('.prose img'));
    },
  },
  'read descriptions': {
    file: 'sub/descript.ion',
    make: (word) =>
      Buffer.from(`a.txt The ${word} text\n${'b.txt More\n'.repeat(make.countOf(word, 40))}`),
    others: { 'sub/a.txt': '' },
    exempt: LASTING,
    isText: true,
    requests: 2,
    async step({ page, once }) {
      await once(() => press(entry(page, 'sub')));
      return (await textOf(page.getByText(/^The \w+ text$/))) || undefined;
    },
    expected: (word) => `The ${word} text`,
  },
  'see which files have a checksum': {
    file: 'sub/SHA256SUMS',
    make: (word) =>
      Buffer.from(`${make.sha256(word)}  ${word}.iso\n`.repeat(make.countOf(word, 40))),
    others: { 'sub/old.iso': '', 'sub/new.iso': '' },
    exempt: LASTING,
    isText: true,
    requests: 2,
    async step({ page, once }) {
      await once(() => press(entry(page, 'sub')));
      const marked = page.locator('[data-index]:has(.badge) a[data-entry]');
      return (await textOf(marked)) || undefined;
    },
    expected: (word) => `${word}.iso`,
  },
  'look at the grid': {
    ...pictured,
    file: 'a.jpg',
    async step({ page }) {
      await press(button(page, 'Grid view'));
      return widthOf(page.locator('.thumbnail.loaded img'));
    },
  },
  'read a log': previewing('a.log', { ...reading, make: make.text, requests: 4 }),
  'read the end of a log': previewing('a.log', {
    make: make.text,
    isText: true,
    requests: 2,
    async step({ page }) {
      if (await page.locator('[role=alert], progress').count()) return undefined;
      await press(button(page, 'Show end'));
      const text = await textOf(page.locator('.document:has(.further:first-child) .lines'));
      return text ? linesOf(text).at(-1) : undefined;
    },
    expected: (_, bytes) => linesOf(bytes).at(-1),
  }),
  'find in a log': previewing('a.log', {
    make: make.text,
    isText: true,
    requests: 2,
    async step({ page }) {
      await press(button(page, 'Find in file'));
      await type(page.getByRole('searchbox', { name: 'Find in file' }), '00,');
      const [, count] = /of (\d+)$/.exec(await textOf(page.locator('.find .count'))) ?? [];
      return count && Number(count);
    },
    expected: (_, bytes) => `${bytes}`.split('00,').length - 1,
  }),
  'read code': previewing('a.py', {
    ...reading,
    make: (word) => make.text(word, 10_000),
    requests: 2,
  }),
  'read a compressed log': previewing('a.log.gz', {
    make: (word) => gzipSync(make.text(word)),
    requests: 2,
    step: allLines,
    expected: (word) => make.sha256(make.text(word)),
  }),
  'read Markdown': previewing('a.md', {
    ...prose,
    make: (word) =>
      Buffer.from(`The ${word} text\n\n${'<!-- more -->\n'.repeat(make.countOf(word, 40))}`),
    isText: true,
    requests: 1,
  }),
  'read a notebook': previewing('a.ipynb', { ...prose, make: make.notebook, requests: 2 }),
  'read a Word file': previewing('a.docx', { ...prose, make: make.docx, requests: 2 }),
  'filter a CSV file': previewing('a.csv', {
    make: (word) => Buffer.concat([Buffer.from('record,token\n'), make.text(word)]),
    isText: true,
    requests: 3,
    step: tableRows,
    expected: (word, bytes) => filtered(word, linesOf(bytes).length - 1),
  }),
  'filter a Parquet file': previewing('a.parquet', {
    make: make.parquet,
    requests: 3,
    step: tableRows,
    expected: (word) => filtered(word, make.countOf(word, 30_000)),
  }),
  'filter a spreadsheet': previewing('a.xlsx', {
    make: make.xlsx,
    requests: 6,
    step: tableRows,
    expected: (word) => filtered(word, make.countOf(word, 8000)),
  }),
  "save a zip's member": previewing('a.zip', {
    make: make.zip,
    requests: 6,
    isSaved: true,
    async step({ page, saved }) {
      if (saved.length) return make.sha256(readFileSync(await saved[0].path()));
      await press(member(page, 'a.bin'));
      const isReady = await page.locator('dialog:has(.hex):not(:has(.saving .card))').count();
      if (isReady) await press(button(page, 'Save'));
      return undefined;
    },
    expected: (word) => make.sha256(make.filler(word)),
  }),
  'list a tar.gz': previewing('a.tar.gz', {
    make: make.tarGz,
    requests: 2,
    async step({ page }) {
      const names = await page.locator('.archive:not(:has(.part)) tbody a').allTextContents();
      return names.length ? names : undefined;
    },
    expected: (word) => ['a.bin', `${word}.txt`],
  }),
  'view a photo': previewing('a.jpg', {
    ...pictured,
    step: ({ page }) => widthOf(page.locator('.photo:not(:has(progress)) :is(img, canvas)')),
  }),
  'play a video': previewing('a.mp4', { ...playing('video'), make: make.video }),
  'play a track': previewing('a.wav', { ...playing('audio'), make: make.track }),
  'open a PDF': previewing('a.pdf', {
    make: (word) => Buffer.from(onePagePdf(`The ${word} text`.padEnd(make.countOf(word, 16), '.'))),
    isText: true,
    requests: 2,
    exempt: CUTS,
    step: async ({ page, proxy }) =>
      (await page.locator('iframe').count()) ? proxy.opened.get('/d/a.pdf')?.toString() : undefined,
    expected: (_, bytes) => bytes.toString(),
  }),
};
