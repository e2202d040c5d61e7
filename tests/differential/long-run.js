// `npm run differential -- [COUNT] [SEED]`. DIRLIGHT_NGINX names another nginx.

import { cleanUp, withOwnCleanUp } from '../support/cleanup.js';
import { createFixture } from './fixture.js';
import { generateLayouts } from './generate.js';
import { failuresOf, holdIfValid, holdSetup } from './hold.js';
import { holdIndexes } from './index-leaks.js';

const [count = 1000, seed = 1] = process.argv.slice(2).map(Number);
if (!Number.isInteger(count) || count < 1 || !Number.isInteger(seed)) {
  console.error('Usage: npm run differential -- [COUNT] [SEED], both whole numbers');
  process.exit(2);
}

function outcomeOf(result) {
  if (failuresOf(result).length) return 'failed';
  if (result.differences.length) return 'differs, as doctor predicted';
  return result.code ? 'equal, but doctor sees a fault' : 'equal, and healthy';
}

const tally = { listing: {}, overlay: {}, setup: {}, index: {} };
let rejected = 0;

async function trySetup(layout, fixture, number) {
  const { failures } = await holdSetup(layout, fixture);
  const outcome = failures.length ? 'failed' : 'equal, and healthy';
  tally.setup[outcome] = (tally.setup[outcome] ?? 0) + 1;
  if (failures.length)
    console.log(`Layout ${number}, setup: ${layout.server.replace(/\s+/g, ' ')}`);
  for (const line of failures.slice(0, 3)) console.log(`    ${line}`);
}

async function tryIndex(layout, fixture, number) {
  const { failures, fetched } = await holdIndexes(
    layout,
    fixture,
    number % 2 ? 'listing' : 'overlay',
  );
  const safe = fetched ? 'served, and safe' : 'none served';
  const outcome = failures.length ? 'failed' : safe;
  tally.index[outcome] = (tally.index[outcome] ?? 0) + 1;
  if (failures.length)
    console.log(`Layout ${number}, index: ${layout.server.replace(/\s+/g, ' ')}`);
  for (const line of failures.slice(0, 3)) console.log(`    ${line}`);
}

try {
  const fixture = await createFixture();
  for (const [number, layout] of generateLayouts(seed, count).entries()) {
    const results = await withOwnCleanUp(() => holdIfValid(layout, fixture));
    rejected += Number(!results);
    if (results) await withOwnCleanUp(() => trySetup(layout, fixture, number));
    if (results) await withOwnCleanUp(() => tryIndex(layout, fixture, number));
    for (const [variant, result] of Object.entries(results ?? {})) {
      const outcome = outcomeOf(result);
      tally[variant][outcome] = (tally[variant][outcome] ?? 0) + 1;
      const isShown = process.env.SHOW && outcome.includes(process.env.SHOW);
      if (outcome !== 'failed' && !isShown) continue;
      const details = isShown ? result.output.match(/^Fault.*/gm) : failuresOf(result);
      console.log(`Layout ${number}, ${variant}: ${layout.server.replace(/\s+/g, ' ')}`);
      for (const line of details?.slice(0, 3) ?? []) console.log(`    ${line}`);
    }
  }
} finally {
  await cleanUp();
}
console.log(`${count} layouts of seed ${seed}, of which stock nginx rejects ${rejected}:`);
console.table(tally);
process.exitCode = Object.values(tally).some(({ failed }) => failed) ? 1 : 0;
