// What becomes of a failed request, on a clock that does not wait.
import { Failure } from '../../client/source/answers/failure.ts';
import { createRecovery } from '../../client/source/requests/create-recovery.ts';
import { fakeClock } from '../support/fake-clock.js';
import { expect, test } from '../support/test.js';

const FILE = { kind: 'file' };
const BASIC = { status: 401, challenge: 'Basic realm="x"' };

/** A site that has `outage` until `until`, and on which `own` is the failure of one file. */
function siteWith({ outage, until = Infinity, own }) {
  const clock = fakeClock();
  const seen = { tries: 0, checks: 0 };
  const present = () => (clock.time < until ? outage : undefined);
  const recovery = createRecovery({
    now: () => clock.time,
    after: clock.after,
    async findOutage() {
      seen.checks++;
      return present();
    },
    onChange() {},
  });
  async function attempt() {
    seen.tries++;
    if (present() ?? own) throw present() ?? own;
    return 'bytes';
  }
  const run = (wish = FILE) => recovery.run(attempt, wish).catch((error) => error);
  return { clock, seen, recovery, run };
}

test('requests wait for the end of an outage, however long, and share their checks', async () => {
  for (const kind of ['offline', 'loginExpired', 'standInPage']) {
    const { clock, seen, recovery, run } = siteWith({
      outage: new Failure(kind),
      until: 3_600_000,
    });
    const all = Promise.all(Array.from({ length: 50 }, () => run()));
    await clock.finish();
    expect(new Set(await all)).toEqual(new Set(['bytes']));
    expect([seen.tries, recovery.outage(), recovery.outages()]).toEqual([100, undefined, 1]);
    expect(seen.checks).toBeLessThan(150);
    expect(clock.time).toBeLessThanOrEqual(3_630_000);
  }
});

test('a failure of one request goes to its caller, after as many tries as may help', async () => {
  for (const [own, tries, kind] of [
    [new Failure('offline'), 4, 'cutOff'],
    [new Failure('refused', { status: 502 }), 3],
    [new Failure('refused', { status: 403 }), 1],
    [new Failure('refused', { status: 507 }), 1],
    [new Failure('loginExpired', BASIC), 1],
    [new Failure('gone', { status: 404 }), 1],
    [new Failure('replaced'), 1],
  ]) {
    const { clock, seen, run } = siteWith({ own });
    const outcome = run();
    await clock.finish();
    expect([(await outcome).kind, seen.tries]).toEqual([kind ?? own.kind, tries]);
  }
});

test('a guess never waits, and a refusal of an anonymous request is no expired login', async () => {
  const { seen, run } = siteWith({ outage: new Failure('loginExpired') });
  for (const wish of [{ priority: 'ahead' }, { isOptional: true }, { isAnonymous: true }])
    expect(await run({ ...FILE, ...wish })).toBeInstanceOf(Failure);
  expect(seen).toEqual({ tries: 3, checks: 0 });
});

test("nothing opens the browser's login box again until the visitor asks", async () => {
  const { clock, seen, recovery, run } = siteWith({
    outage: new Failure('loginExpired', BASIC),
    until: 1,
  });
  const outcome = run();
  await clock.finish();
  expect(seen).toEqual({ tries: 1, checks: 1 });
  clock.time = 5;
  recovery.checkAgain();
  expect(await outcome).toBe('bytes');
});

test('Cancel ends the wait with its cause, and a request that leaves ends only its own', async () => {
  const outage = new Failure('offline');
  const { clock, recovery, run } = siteWith({ outage });
  const leaving = new AbortController();
  const outcomes = [run({ ...FILE, signal: leaving.signal }), run()];
  clock.after(5000, () => leaving.abort());
  clock.after(9000, recovery.cancel);
  await clock.finish();
  const [left, cancelled] = await Promise.all(outcomes);
  expect([left.name, left.cause, cancelled.name, cancelled.cause]).toEqual([
    'AbortError',
    undefined,
    'AbortError',
    outage,
  ]);
  expect([recovery.outage(), clock.time]).toEqual([undefined, 9000]);
});

test('a failure that is heard of only after its outage has ended is tried again', async () => {
  const outage = new Failure('standInPage');
  const { clock, recovery, run } = siteWith({ outage, until: 500 });
  let isFirst = true;
  async function slowListing() {
    if (!isFirst) return 'rows';
    isFirst = false;
    await new Promise((resolve) => clock.after(5000, resolve));
    throw outage;
  }
  const both = Promise.all([run(), recovery.run(slowListing, { kind: 'listing' }).catch(String)]);
  await clock.finish();
  expect(await both).toEqual(['bytes', 'rows']);
});
