import { appendFileSync, renameSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { later } from '../support/cleanup.js';
import { mount, namesIn } from '../support/middleware.js';
import { expect, test } from '../support/test.js';
import { scratch, writeNumbered } from '../support/trees.js';

const COUNT = 12_000;

/** Counts worker threads as they start. Each heavy task has a new one. */
function countThreads() {
  const counter = { started: 0 };
  const count = () => counter.started++;
  process.on('worker', count);
  later(() => process.off('worker', count));
  return counter;
}

test('an index is built once for all who wait, and kept within cacheBytes', async () => {
  const dir = writeNumbered(scratch(), COUNT);
  const page = (app) => app.get('/files/?limit=100&page=3&sort=name');
  const warming = await mount(dir);
  await Promise.all([warming.get('/files/'), page(warming)]);

  const threads = countThreads();
  const app = await mount(dir);
  const pages = await Promise.all(Array.from({ length: 60 }, () => page(app)));
  expect(new Set(pages.map((each) => namesIn(each)[0]))).toEqual(new Set(['file-301.txt']));
  await page(app);
  // Reading the folder, ordering its names, and arranging them.
  expect(threads.started).toBe(3);

  const forgetful = await mount(dir, { cacheBytes: 1000 });
  for (const expected of [6, 9])
    expect([namesIn(await page(forgetful))[0], threads.started]).toEqual([
      'file-301.txt',
      expected,
    ]);
});

for (const count of [20, COUNT]) {
  test(`changes to a folder of ${count} show at once`, async () => {
    const dir = writeNumbered(scratch(), count);
    const app = await mount(dir);
    const first = async () => (await app.get('/files/?limit=1&page=0')).json[0];
    for (let round = 9; round > 4; round--) {
      writeFileSync(`${dir}/a${round}`, '');
      // rsync sets a folder's mtime back.
      utimesSync(dir, 1, 1);
      expect((await first()).name).toBe(`a${round}`);
    }
    appendFileSync(`${dir}/a5`, 'grown');
    expect((await first()).size).toBe(5);
    rmSync(`${dir}/a5`);
    expect((await first()).name).toBe('a6');
  });
}

test('listings stay whole while files come and go', async () => {
  const dir = writeNumbered(scratch(), COUNT);
  const app = await mount(dir);
  let moved = 0;
  const churn = setInterval(
    () => renameSync(`${dir}/file-${++moved}.txt`, `${dir}/moved-${moved}`),
    5,
  );
  const answers = await Promise.all(
    ['', '?sort=size', '?format=json'].map((query) => app.get(`/files/${query}`)),
  ).finally(() => clearInterval(churn));
  for (const answer of answers) {
    expect(namesIn(answer)).toContain(`file-${COUNT}.txt`);
    expect(answer.json.length).toBeGreaterThanOrEqual(COUNT - moved);
  }
});
