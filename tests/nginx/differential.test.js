import { createFixture } from '../differential/fixture.js';
import { generateLayouts } from '../differential/generate.js';
import { failuresOf, holdAgainstDoctor, holdIfValid } from '../differential/hold.js';
import { LAYOUTS } from '../differential/layouts.js';
import { expect, test } from '../support/test.js';

for (const [name, layout] of Object.entries(LAYOUTS)) {
  test(`beside stock nginx: ${name}`, async () => {
    const fixture = await createFixture({ withSidecars: layout.server.includes('SIDECAR') });
    const { listing, overlay } = await holdAgainstDoctor(layout, fixture);
    for (const [result, fault] of [
      [listing, layout.fault],
      [overlay, layout.overlayFault],
    ]) {
      expect(result.leaks).toEqual([]);
      if (fault) {
        expect(result.differences).not.toEqual([]);
        expect(result.output).toMatch(/^Fault: +\/\S+nginx\.conf:\d+: .*\n {3}Fix: /m);
        expect([result.code, result.output]).toEqual([1, expect.stringMatching(fault)]);
      } else {
        expect(result.differences).toEqual([]);
        expect([result.code, result.output]).toEqual([0, expect.stringContaining('is healthy')]);
        expect(result.pages > 0 || layout.plain).toBe(true);
      }
    }
  });
}

test("a written layout that stock nginx rejects fails with nginx's message", async () => {
  const layout = { server: 'location / { LIST; no_such_directive on; }' };
  const fixture = await createFixture({ withSidecars: false });
  await expect(holdAgainstDoctor(layout, fixture)).rejects.toThrow(
    'unknown directive "no_such_directive"',
  );
});

for (const seed of [1, 2, 3]) {
  test(`generated layouts of seed ${seed} leak nothing, and differ only as doctor says`, async () => {
    const fixture = await createFixture();
    let compared = 0;
    for (const layout of generateLayouts(seed, 15)) {
      for (const result of Object.values((await holdIfValid(layout, fixture)) ?? {})) {
        expect(failuresOf(result), layout.server).toEqual([]);
        compared++;
      }
    }
    expect(compared).toBeGreaterThan(15);
  });
}
