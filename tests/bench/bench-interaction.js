import { freshPage, timePage } from './page-timing.js';
import { atMost, median, table } from './report.js';
import { SERVERS } from './servers.js';

/** In the page: the time of each action, with the layout that it causes. */
async function timeActions() {
  const timed = async (action) => {
    await new Promise((resolve) => setTimeout(resolve, 150));
    const start = performance.now();
    action();
    await Promise.resolve();
    document.body.getBoundingClientRect();
    return performance.now() - start;
  };
  const input = document.querySelector('input[type=search]');
  const type = (value) => () =>
    Object.assign(input, { value }).dispatchEvent(new Event('input', { bubbles: true }));
  const keys = [];
  const sorts = [];
  for (const value of ['r', 're', 'rep', '*', '*.i', '*.iso', ''])
    keys.push(await timed(type(value)));
  for (const column of ['size', 'mtime', 'name'])
    sorts.push(await timed(() => document.querySelector(`th.${column} button`).click()));
  return { sort: Math.max(...sorts), key: Math.max(...keys) };
}

/** In the page: scrolls for 240 frames, by wheel-sized steps and then by jumps. */
async function scrollThrough() {
  const seen = { shift: 0, longTasks: 0, nodes: 0 };
  const shifts = new PerformanceObserver(() => {});
  shifts.observe({ type: 'layout-shift', buffered: true });
  seen.shift = shifts.takeRecords().reduce((sum, { value }) => sum + value, 0);
  new PerformanceObserver((list) => {
    seen.longTasks += list.getEntries().length;
  }).observe({ type: 'longtask' });
  for (let frame = 0; frame < 240; frame++) {
    scrollBy(0, frame < 120 ? 120 : 30_000);
    await new Promise(requestAnimationFrame);
    const walker = document.createTreeWalker(document);
    let nodes = 0;
    while (walker.nextNode()) nodes++;
    seen.nodes = Math.max(seen.nodes, nodes);
  }
  return seen;
}

async function heapOf(page) {
  const session = await page.context().newCDPSession(page);
  await session.send('HeapProfiler.collectGarbage');
  return (await session.send('Runtime.getHeapUsage')).usedSize / 1e6;
}

async function onPage(url, measure) {
  let result;
  await timePage(url, {
    async afterwards(page) {
      result = await measure(page);
    },
  });
  return result;
}

export async function benchInteraction() {
  const [ours, floor] = [await SERVERS.Dirlight(), await SERVERS.floor()];
  const runs = [];
  for (let round = 0; round < 5; round++) {
    const parse = await onPage(`${floor.origin}/100000/`, (page) => page.evaluate('parseTime'));
    runs.push({
      parse,
      ...(await onPage(`${ours.origin}/100000/`, (page) => page.evaluate(timeActions))),
    });
  }
  const [parse, sort, key] = ['parse', 'sort', 'key'].map((name) =>
    median(runs.map((run) => run[name])),
  );
  table(
    '100,000 entries, ms',
    ["the floor's JSON.parse", 'slowest re-sort', 'slowest keystroke'],
    [[parse, sort, key]],
  );
  atMost('re-sort / JSON.parse', sort / parse, 2);
  atMost('filter keystroke / JSON.parse', key / parse, 1);

  const { shift, longTasks, nodes } = await onPage(`${ours.origin}/100000/`, (page) =>
    page.evaluate(scrollThrough),
  );
  atMost('long tasks while scrolling', longTasks, 0);
  atMost('DOM nodes while scrolling', nodes, 1999);
  atMost('layout shift on load', shift, 0);
}

async function heapAfterReachingEnd(page) {
  await page.keyboard.press('End');
  await page.locator('tr[data-index]:last-child:has(:focus)').waitFor();
  return heapOf(page);
}

/** In the page, because Playwright's handles would keep the rows that it has clicked alive. */
async function openFolders([from, to]) {
  const find = async (selector) => {
    while (!document.querySelector(selector)) await new Promise(requestAnimationFrame);
    return document.querySelector(selector);
  };
  for (let number = from; number < to; number++) {
    (await find(`a[href="/many/${number}/"]`)).click();
    (await find('a[rel=up][href="/many/"]')).click();
  }
  await find('a[href="/many/0/"]');
}

export async function benchMemory() {
  const { origin } = await SERVERS.Dirlight();
  const heaps = [];
  for (const size of [10_000, 100_000, 1_000_000])
    heaps.push(await onPage(`${origin}/${size}/`, heapAfterReachingEnd));

  const page = await freshPage();
  await page.goto(`${origin}/many/`);
  const after = {};
  for (const [from, to] of [
    [0, 50],
    [50, 200],
  ]) {
    await page.evaluate(openFolders, [from, to]);
    after[to] = await heapOf(page);
  }
  table(
    'JS heap, MB',
    ['10,000 entries', '100,000', '1,000,000', 'after 50 folders of 500', 'after 200'],
    [[...heaps, after[50], after[200]]],
  );
  atMost('heap, 1,000,000 / 100,000 entries', heaps[2] / heaps[1], 10);
  atMost('heap after 200 folders / after 50', after[200] / after[50], 1.1);
}
