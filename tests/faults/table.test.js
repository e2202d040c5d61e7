// Every job against every fault. A cell must end with the right result or the true cause, and with
// the right result once the fault has gone. `npm run faults` runs all cells, and `npm test` a sample.
import { renameSync, utimesSync, writeFileSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { button, visit } from '../support/page.js';
import { expect, test } from '../support/test.js';
import { ALL_CELLS, SAMPLE } from './cells.js';
import { FAULTS } from './faults.js';
import { JOBS, press } from './jobs.js';
import { startBehindProxy } from './site.js';

/** So long the page may take to correct what it shows, as it does for a photo that is cut off. */
const SETTLE_MILLISECONDS = 4000;
/** Chromium's players try a broken transfer again for half a minute. */
const DEADLINE_MILLISECONDS = 45_000;
const DAY = 86_400;

test.use({ httpCredentials: { username: 'writer', password: 'secret' } });

/** A picture of a text, or a tile, has no room for a sentence, and says it in its title. */
const saidOn = (page) =>
  page.evaluate(() =>
    [...document.querySelectorAll('[role=alert], .notice, [data-problem]')]
      .map((each) => (each.matches('[data-problem]') ? each.title : each.textContent))
      .join(' | '),
  );

/** Takes the job's steps until it has a right result, or `isEnough` accepts what the page says. */
async function follow(job, cell, rightOnes, isEnough) {
  const [startedAt, { page }] = [Date.now(), cell];
  let [wrongSince, said] = [undefined, ''];
  while (Date.now() - startedAt < DEADLINE_MILLISECONDS) {
    const result = await job.step(cell);
    if (rightOnes.some((right) => isDeepStrictEqual(result, right))) return 'result';
    wrongSince = result === undefined ? undefined : (wrongSince ?? Date.now());
    said = await saidOn(page);
    const isWrong = wrongSince && (job.isSaved || Date.now() - wrongSince > SETTLE_MILLISECONDS);
    if (isWrong) expect(result, `The page says "${said}"`).toEqual(rightOnes.at(-1));
    if (await isEnough(said)) return 'cause';
    await page.waitForTimeout(80);
  }
  throw new Error(`No result. The page says "${said}"\n${page.messages.slice(-5).join('\n')}`);
}

/** What a visitor does once the fault has gone: the action that the page offers, else F5. */
async function recover(cell) {
  const { page } = cell;
  // A second failure may turn Retry into Retry all just before the click.
  for (const label of ['Retry all', 'Retry', 'Retry all', 'Reload', 'Save as zip'])
    if (await press(button(page, label))) return page.waitForTimeout(1000);
  cell.forget();
  return visit(page, cell.url);
}

const made = new Map();

/** Each worker makes a file once. */
async function fileOf({ make }, word) {
  if (!made.has(make)) made.set(make, { old: await make('old'), new: await make('new') });
  return made.get(make)[word];
}

const cells = process.env.DIRLIGHT_FAULTS === 'all' ? ALL_CELLS : SAMPLE;

for (const { passed, share, setup, ...names } of cells) {
  test(`${names.job}, with ${names.fault} at request ${passed + 1}, under ${setup}`, async ({
    page,
  }) => {
    const [job, fault] = [JOBS[names.job], FAULTS[names.fault]];
    // The browser runs a page that comes in place of a script.
    page.expectedFault = /Unexpected token '<'/;
    const old = await fileOf(job, 'old');
    const cell = await startBehindProxy(page, setup, job, old);

    const rightOnes = [job.expected('old', old)];
    const changed = fault.change?.(old, await fileOf(job, 'new'));
    const isNewer = changed?.length > old.length;
    if (isNewer || (changed && job.isText))
      rightOnes.push(job.expected(isNewer ? 'new' : 'old', changed));
    function put(bytes, daysAgo) {
      const [path, time] = [`${cell.root}/d/${job.file}`, Date.now() / 1000 - daysAgo * DAY];
      writeFileSync(`${cell.root}/next`, bytes);
      utimesSync(`${cell.root}/next`, time, time);
      renameSync(`${cell.root}/next`, path);
    }
    cell.proxy.arm(fault.handle?.(share) ?? (() => false), {
      passed,
      onBegin: () => changed && put(changed, 2),
    });

    const end = await follow(job, cell, rightOnes, (said) => fault.cause?.test(said));
    expect(cell.proxy.hasBegun, 'the job makes fewer requests than its row says').toBe(true);
    if (end === 'result') return;

    cell.proxy.heal();
    if (changed && !isNewer) put(old, 1);
    await follow(job, cell, rightOnes, async (said) => {
      if (!fault.passes && fault.cause.test(said)) await recover(cell);
    });
  });
}
