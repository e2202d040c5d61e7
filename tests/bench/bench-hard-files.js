// Files that could freeze the tab: the longest task, and how the work grows with the input.
import { filesOf, HARD_FILES, outcomeOf, pathOf } from '../support/hard-files.js';
import { startSite } from '../support/nginx.js';
import { takeLongTasks, watchTasks } from './long-tasks.js';
import { freshPage } from './page-timing.js';
import { atMost, median, table } from './report.js';

async function open(file, origin) {
  const page = await freshPage();
  await watchTasks(page);
  await page.goto(origin + pathOf(file), { waitUntil: 'commit' });
  // A tenth of a file may be small enough to be drawn.
  await outcomeOf(page, file).or(page.locator('.prose :is(table, blockquote)')).first().waitFor();
  const time = await page.evaluate('performance.now()');
  const longest = Math.max(...(await takeLongTasks(page)), 50);
  await page.close();
  return { time, longest };
}

async function measure(file, scale) {
  const { origin } = await startSite({ files: filesOf(file, scale) });
  const runs = [await open(file, origin), await open(file, origin), await open(file, origin)];
  return ['time', 'longest'].map((key) => median(runs.map((run) => run[key])));
}

export async function benchHardFiles() {
  const rows = [];
  for (const [title, file] of Object.entries(HARD_FILES)) {
    const [[tenth], [whole, longest]] = [await measure(file, 0.1), await measure(file, 1)];
    rows.push([title, longest, whole, whole / tenth]);
  }
  table(
    'Hard files',
    ['input', 'longest task, ms', 'ms until shown', 'that / a tenth of the input'],
    rows,
  );
  atMost('longest task for a hard file, ms', Math.max(...rows.map((row) => row[1])), 200);
  atMost('time for ten times the input', Math.max(...rows.map((row) => row[3])), 10);
}
