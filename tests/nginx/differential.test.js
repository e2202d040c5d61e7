import { createFixture } from '../differential/fixture.js';
import { generateLayouts } from '../differential/generate.js';
import { failuresOf, holdAgainstDoctor, holdIfValid, holdSetup } from '../differential/hold.js';
import { holdIndexes } from '../differential/index-leaks.js';
import { LAYOUTS } from '../differential/layouts.js';
import { perWorker } from '../support/cleanup.js';
import { test as base, expect } from '../support/test.js';

const test = base.extend({ fixture: perWorker(createFixture) });

for (const [name, layout] of Object.entries(LAYOUTS)) {
  test(`beside stock nginx: ${name}`, async ({ fixture }) => {
    const { listing, overlay } = await holdAgainstDoctor(layout, fixture);
    for (const [result, fault] of [
      [listing, layout.fault],
      [overlay, layout.overlayFault],
    ]) {
      expect(result.leaks).toEqual([]);
      if (fault) {
        expect(result.differences.length > 0 || result.pages === 0).toBe(true);
        expect(result.output).toMatch(/^Fault: +\/\S+nginx\.conf:\d+: .*\n {3}Fix: /m);
        expect([result.code, result.output]).toEqual([1, expect.stringMatching(fault)]);
      } else {
        expect(result.differences).toEqual([]);
        expect([result.code, result.output]).toEqual([0, expect.stringContaining('is healthy')]);
        expect(result.pages > 0 || layout.plain).toBe(true);
      }
    }
    const { failures, output } = await holdSetup(layout, fixture);
    expect(failures, output).toEqual([]);
    const indexed = await holdIndexes(layout, fixture, 'listing');
    expect(indexed.failures, indexed.output).toEqual([]);
  });
}

test("a written layout that stock nginx rejects fails with nginx's message", async ({
  fixture,
}) => {
  const layout = { server: 'location / { LIST; no_such_directive on; }' };
  await expect(holdAgainstDoctor(layout, fixture)).rejects.toThrow(
    'unknown directive "no_such_directive"',
  );
});

for (const seed of [1, 2, 3]) {
  test(`generated layouts of seed ${seed} leak nothing, and differ only as doctor says`, async ({
    fixture,
  }) => {
    test.slow();
    let [compared, fetched] = [0, 0];
    for (const layout of generateLayouts(seed, 15)) {
      const results = await holdIfValid(layout, fixture);
      if (!results) continue;
      for (const result of Object.values(results)) {
        expect(failuresOf(result), layout.server).toEqual([]);
        compared++;
      }
      const { failures, output } = await holdSetup(layout, fixture);
      expect(failures, layout.server + output).toEqual([]);
      const indexed = await holdIndexes(layout, fixture, 'overlay');
      expect(indexed.failures, layout.server + indexed.output).toEqual([]);
      fetched += indexed.fetched;
    }
    expect(compared).toBeGreaterThan(15);
    expect(fetched).toBeGreaterThan(0);
  });
}
