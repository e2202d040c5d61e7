import {
  appendFileSync,
  closeSync,
  openSync,
  renameSync,
  rmSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { mount, namesIn } from '../support/middleware.js';
import { countThreads } from '../support/resources.js';
import { expect, test } from '../support/test.js';
import { scratch, writeNumbered } from '../support/trees.js';

const COUNT = 12_000;

test('an order is made once for all who wait, and kept within cacheBytes', async () => {
  const dir = writeNumbered(scratch(), COUNT);
  const page = (app) => app.get('/files/?limit=100&page=3&sort=name');
  const warming = await mount(dir);
  await Promise.all([warming.get('/files/'), page(warming)]);

  const threads = countThreads();
  const app = await mount(dir);
  const pages = await Promise.all(Array.from({ length: 60 }, () => page(app)));
  expect(new Set(pages.map((each) => namesIn(each)[0]))).toEqual(new Set(['file-301.txt']));
  await page(app);
  expect(threads.started).toBe(1);

  const forgetful = await mount(dir, { cacheBytes: 1000 });
  for (const expected of [2, 3])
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

test('40,000 long names in a legacy encoding are sorted and filtered', async () => {
  const dir = scratch();
  const cyrillic = '\xc4\xee\xea\xf3\xec\xe5\xed\xf2'.repeat(9);
  for (let number = 1; number <= 40_000; number++)
    closeSync(openSync(Buffer.from(`${dir}/${cyrillic} ${number}`, 'latin1'), 'w'));
  const app = await mount(dir);
  for (const [query, number] of [
    ['sort=name', 10],
    ['sort=name&caseSensitive&order=desc', 39_991],
    ['sort=type&filter=999', 9990],
  ]) {
    const { bytes } = await app.get(`/files/?${query}&limit=1&page=9`);
    expect(JSON.parse(bytes.toString('latin1'))[0].name, query).toBe(`${cyrillic} ${number}`);
  }
});
