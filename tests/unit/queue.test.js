import fc from 'fast-check';
import { failureOfStatus } from '../../client/source/answers/status.ts';
import { createQueue } from '../../client/source/requests/create-queue.ts';
import { fakeClock } from '../support/fake-clock.js';
import { expect, test } from '../support/test.js';

const busy = (status, wait = '') => failureOfStatus(status, new Headers({ 'retry-after': wait }));

function world() {
  const clock = Object.assign(fakeClock(), { slowed: [] });
  const { after } = clock;
  const onSlowed = (is) => clock.slowed.push(is);
  return Object.assign(clock, {
    queue: createQueue({ now: () => clock.time, random: () => 0.5, after, onSlowed }),
  });
}

/** `limit_req ... nodelay` and `limit_conn`. An answer takes `lasts` ms. */
function server(clock, { rate = 1000, burst = 1000, connections = 99, lasts = 20 }) {
  const seen = { refused: 0, excess: -1, at: 0, open: 0 };
  async function ask() {
    const excess = Math.max(seen.excess - (rate * (clock.time - seen.at)) / 1000 + 1, 0);
    const isRefused = excess > burst || seen.open >= connections;
    if (isRefused) seen.refused++;
    else Object.assign(seen, { excess, at: clock.time, open: seen.open + 1 });
    await clock.sleep(isRefused ? 5 : lasts);
    if (isRefused) throw busy(429);
    seen.open--;
    return true;
  }
  return Object.assign(seen, { ask });
}

const FILE = { kind: 'file' };
const busyOnce = (error) => {
  let isFirst = true;
  return async () => {
    if (!isFirst) return;
    isFirst = false;
    throw error;
  };
};

test('under any limit, every request is answered, in about the time that the limit allows', async () => {
  const limits = fc.record({
    rate: fc.constantFrom(0.5, 1, 5, 20, 1000),
    burst: fc.constantFrom(0, 5, 10),
    connections: fc.constantFrom(1, 3, 99),
    lasts: fc.constantFrom(20, 300, 2000),
  });
  const property = fc.asyncProperty(limits, async (limit) => {
    const clock = world();
    const limited = server(clock, limit);
    const wish = { kind: 'file', priority: 'background' };
    const all = Promise.all(Array.from({ length: 60 }, () => clock.queue.run(limited.ask, wish)));
    await clock.finish();
    expect(await all).toHaveLength(60);
    const least = 60 * Math.max(1000 / limit.rate, limit.lasts / Math.min(limit.connections, 6));
    expect(clock.time).toBeLessThan(2.5 * least + 12_000);
    expect(limited.refused).toBeLessThan(30);
    expect(clock.queue.isSlowed()).toBe(false);
  });
  await fc.assert(property, { seed: 1, numRuns: 60 });
});

test('what the visitor asks for goes before what has been waiting', async () => {
  const clock = world();
  const limited = server(clock, { rate: 1, burst: 0 });
  const order = [];
  const add = (name, priority) =>
    clock.queue.run(limited.ask, { kind: 'listing', priority }).then(() => order.push(name));
  for (const name of 'abcd') add(name, 'background');
  clock.sleep(100).then(() => add('click', 'asked'));
  await clock.finish();
  expect(order).toEqual(['a', 'click', 'b', 'c', 'd']);
  expect(clock.slowed).toEqual([true, false]);
});

test('Retry-After is obeyed, in seconds or as a date, unless it is very long', async () => {
  const inAMinute = new Date(Date.now() + 60_000).toUTCString();
  for (const [header, least] of [
    ['7', 7000],
    [inAMinute, 50_000],
    ['soon', 250],
  ]) {
    const clock = world();
    const done = clock.queue.run(busyOnce(busy(503, header)), FILE).then(() => clock.time);
    await clock.finish();
    expect(await done).toBeGreaterThanOrEqual(least);
    expect(await done).toBeLessThan(least * 1.25);
  }
  await expect(world().queue.run(busyOnce(busy(503, '3600')), FILE)).rejects.toThrow('503');
});

test('a server that stays busy is named after a while', async () => {
  const clock = world();
  const outcome = clock.queue
    .run(server(clock, { connections: 0 }).ask, FILE)
    .catch((error) => error);
  await clock.finish();
  expect(await outcome).toMatchObject({ kind: 'busy' });
  expect(clock.time).toBeLessThan(60_000);
});

test('fetching ahead ends at the first refusal, and does not disturb the visitor', async () => {
  const clock = world();
  const limited = server(clock, { connections: 0 });
  for (const _ of [1, 2]) {
    const outcome = clock.queue.run(limited.ask, { ...FILE, priority: 'ahead' }).catch(String);
    await clock.finish();
    expect(await outcome).toContain('429');
  }
  expect([limited.refused, clock.slowed]).toEqual([1, []]);
});

test('Cancel ends what waits, but not the loading of code, and later requests work', async () => {
  const clock = world();
  const outcomes = ['file', 'listing', 'code'].map((kind) =>
    clock.queue.run(busyOnce(busy(429)), { kind }).then(
      () => 'done',
      ({ name }) => name,
    ),
  );
  clock.sleep(100).then(clock.queue.cancel);
  await clock.finish();
  expect(await Promise.all(outcomes)).toEqual(['AbortError', 'AbortError', 'done']);
  expect(await clock.queue.run(async () => 'later', FILE)).toBe('later');
});

test('after making room, a request of the browser’s own is not refused', async () => {
  for (const rate of [0.5, 1, 5, 20]) {
    const clock = world();
    const limited = server(clock, { rate, burst: 5 });
    for (let at = 0; at < 30; at++)
      clock.queue.run(limited.ask, { ...FILE, priority: 'background' });
    const click = clock
      .sleep(100)
      .then(() => clock.queue.run(limited.ask, FILE))
      .then(() => clock.queue.makeRoom(FILE))
      .then(limited.ask);
    await clock.finish();
    expect(await click).toBe(true);
  }
});

test('the rest before a click counts from the latest answer, whoever asked for it', async () => {
  const clock = world();
  clock.queue.run(() => clock.sleep(10), FILE);
  const room = clock.queue.makeRoom(FILE).then(() => clock.time);
  clock.sleep(200).then(() => clock.queue.noteAnswer(190));
  await clock.finish();
  expect(await room).toBe(190 + 250);
});
