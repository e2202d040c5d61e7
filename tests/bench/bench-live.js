// The sidecar on a folder of a million that is being written to.
import { appendFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { later } from '../support/cleanup.js';
import { atMost, median, table } from './report.js';
import { startNodeServer } from './servers.js';
import { TREES } from './trees.js';

const CHANGES_A_SECOND = 20;
const BUSY_SECONDS = 20;
const NEW_FILES = 50;

/** Each comes first by name, and by date once it is written. */
const nameOf = (number) => `a-live-${String(NEW_FILES - (number % NEW_FILES)).padStart(2, '0')}`;
const pathOf = (number) => join(TREES, '1000000', nameOf(number));

function removeNewFiles() {
  for (let number = 0; number < NEW_FILES; number++) rmSync(pathOf(number), { force: true });
}

async function timePage(server, query, page = 5000) {
  const start = performance.now();
  const answer = await server.get(`/1000000/?limit=100&page=${page}&${query}`);
  const time = performance.now() - start;
  if (answer.status !== 200) throw new Error(`${query}: status ${answer.status}`);
  return { time, names: answer.json.map(({ name }) => name) };
}

async function afterEachChange(server, query) {
  const times = [];
  for (let number = 0; number < 15; number++) {
    writeFileSync(pathOf(number), '');
    const { time, names } = await timePage(server, query, 0);
    if (!names.includes(nameOf(number))) throw new Error(`${query}: the new file is not shown`);
    times.push(time);
  }
  return times;
}

/** Pages, one after another, while files are added, grow and are removed. */
async function whileBusy(server, query) {
  let count = 0;
  const changes = [
    () => writeFileSync(pathOf(count), ''),
    () => appendFileSync(pathOf(count - 1), 'more'),
    () => rmSync(pathOf(count - 2)),
  ];
  const writer = setInterval(() => {
    changes[count % changes.length]();
    count++;
  }, 1000 / CHANGES_A_SECOND);
  const times = [];
  for (const end = performance.now() + 1000 * BUSY_SECONDS; performance.now() < end; )
    times.push((await timePage(server, query, times.length % 10_000)).time);
  clearInterval(writer);
  return times.sort((a, b) => a - b);
}

async function measure(query) {
  removeNewFiles();
  const server = await startNodeServer('dirlight');
  const cold = (await timePage(server, query)).time;
  const warm = [];
  while (warm.length < 201) warm.push((await timePage(server, query)).time);
  const changed = await afterEachChange(server, query);
  const busy = await whileBusy(server, query);
  const { peakMb, stall } = (await server.get('/_stats')).json;
  await server.stop();
  return {
    cold,
    warm: median(warm),
    'after a change, slowest': Math.max(...changed),
    'busy, 99%': busy[Math.floor(busy.length * 0.99)],
    'busy, slowest': busy.at(-1),
    'peak MB': peakMb,
    'longest stall': stall,
  };
}

export async function benchLive() {
  later(removeNewFiles);
  const results = {
    name: await measure('sort=name'),
    date: await measure('sort=mtime&order=desc'),
  };
  table(
    'Sorted pages of a changing folder of 1,000,000, ms',
    ['by', ...Object.keys(results.name)],
    Object.entries(results).map(([sort, result]) => [sort, ...Object.values(result)]),
  );
  const worst = (figure) => Math.max(...Object.values(results).map(figure));
  atMost(
    'page just after a change / cold page',
    worst((each) => each['after a change, slowest'] / each.cold),
    1 / 50,
  );
  atMost(
    `99% of pages at ${CHANGES_A_SECOND} changes a second / warm page`,
    worst((each) => each['busy, 99%'] / each.warm),
    20,
  );
  atMost(
    'changing folder, peak resident MB',
    worst((each) => each['peak MB']),
    400,
  );
  atMost(
    'changing folder, longest event-loop stall, ms',
    worst((each) => each['longest stall']),
    50,
  );
}
