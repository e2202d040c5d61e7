// Finding a line in a large log, and scrolling through a large table.
import { startSite } from '../support/nginx.js';
import { takeLongTasks, watchTasks } from './long-tasks.js';
import { freshPage } from './page-timing.js';
import { atMost, compete, table } from './report.js';

const linesOf = (count, line) => Array.from({ length: count }, (_, at) => `${line(at)}\n`).join('');

async function opened(origin, name, selector) {
  const page = await freshPage();
  await watchTasks(page);
  await page.goto(`${origin}/?preview=${name}`);
  await page.locator(selector).first().waitFor();
  await takeLongTasks(page);
  return page;
}

/** In the page. */
async function fetchAndDecode() {
  const [start, decoder] = [performance.now(), new TextDecoder()];
  for await (const chunk of (await fetch('a.log', { cache: 'no-store' })).body)
    decoder.decode(chunk, { stream: true });
  return performance.now() - start;
}

/** In the page: from the start of the search, which follows the typing after a pause, to its final count. */
function typeAndFind() {
  const field = document.querySelector('.find input');
  performance.clearResourceTimings();
  Object.assign(field, { value: 'error' }).dispatchEvent(new Event('input', { bubbles: true }));
  return new Promise((resolve) => {
    new MutationObserver(() => {
      if (!/^(?:1 of 1|1 match)$/.test(document.querySelector('.find .count').textContent)) return;
      resolve(performance.now() - performance.getEntriesByName(`${origin}/a.log`)[0].startTime);
    }).observe(field.closest('.find'), { subtree: true, childList: true, characterData: true });
  });
}

export async function benchFind() {
  const log = linesOf(
    1_400_000,
    (at) =>
      `2026-01-01T10:00:00Z ${at === 1_300_000 ? 'ERROR' : 'INFO '} worker ${at % 7} synced tile ${at} from the north`,
  );
  const { origin } = await startSite({ files: { 'a.log': log } });
  const tasks = [];
  const { floor, ours } = await compete(
    { floor: fetchAndDecode, ours: typeAndFind },
    5,
    async (run) => {
      const page = await opened(origin, 'a.log', 'dialog pre');
      await page.keyboard.press('Control+f');
      await page.locator('.find input[type=search]').waitFor();
      const time = await page.evaluate(run);
      if (run === typeAndFind) tasks.push(...(await takeLongTasks(page)));
      await page.close();
      return time;
    },
  );
  table(
    'Find in file',
    ['bytes', 'fetch and decode, ms', 'find, ms', 'longest task, ms'],
    [[log.length, floor, ours, Math.max(...tasks, 50)]],
  );
  atMost('find / fetch and decode', ours / floor, 2);
}

/** In the page: 240 frames, by wheel-sized steps and then by jumps. */
async function scrollThrough() {
  const box = document.querySelector('.data-scroller');
  for (let frame = 0; frame < 240; frame++) {
    box.scrollBy(0, frame < 120 ? 120 : box.scrollHeight / 119);
    await new Promise(requestAnimationFrame);
  }
}

export async function benchTable() {
  const rows = linesOf(
    500_000,
    (at) =>
      `${at},2026-01-01,Station ${at % 97},${(at * 7919) % 100_003}.25,north,${at % 13},yes,some words`,
  );
  const { origin } = await startSite({
    files: { 'a.csv': `id,day,station,rain,side,wind,checked,note\n${rows}` },
  });
  const page = await opened(origin, 'a.csv', 'text=of 500,000');
  await page.evaluate(scrollThrough);
  await page.getByRole('cell', { name: '499999' }).waitFor();
  const tasks = await takeLongTasks(page);
  const start = performance.now();
  await page.getByRole('button', { name: 'rain' }).click();
  await page.locator('.data-scroller[aria-busy=false] [aria-rowindex="2"] td').first().waitFor();
  table(
    'A table of 500,000 rows',
    ['bytes', 'long tasks while scrolling', 'sort, ms'],
    [[rows.length, tasks.length, performance.now() - start]],
  );
  atMost('long tasks while scrolling a table', tasks.length, 0);
}
