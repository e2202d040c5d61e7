import { setImmediate as tick } from 'node:timers/promises';
import { expect, test } from '@playwright/test';
import { SharedWork } from '../../sidecar/folders/shared-work.ts';
import { Slots } from '../../sidecar/folders/slots.ts';

const { signal } = new AbortController();

test('shared work runs once, and stops only when its last waiter has gone', async () => {
  const shared = new SharedWork();
  const runs = [];
  const task = (wanted) => new Promise((finish) => runs.push({ wanted, finish }));
  const waiters = [new AbortController(), new AbortController()];
  const results = Promise.allSettled(
    waiters.map((waiter) => shared.join('a', waiter.signal, task)),
  );
  waiters[0].abort();
  expect(runs.map(({ wanted }) => wanted.aborted)).toEqual([false]);
  waiters[1].abort();
  expect(runs[0].wanted.aborted).toBe(true);
  expect((await results).map(({ status }) => status)).toEqual(['rejected', 'rejected']);

  const again = Promise.all([shared.join('a', signal, task), shared.join('a', signal, task)]);
  runs[1].finish(7);
  expect([await again, runs.length]).toEqual([[7, 7], 2]);
});

test('slots queue, refuse, and lose no turn to a waiter that leaves', async () => {
  const slots = new Slots(1, 1);
  let finish;
  const held = new Promise((resolve) => {
    finish = resolve;
  });
  const first = slots.run(signal, () => held);
  const leaver = new AbortController();
  const second = slots.run(leaver.signal, async () => 2);
  await expect(slots.run(signal, async () => 3)).rejects.toMatchObject({ status: 429 });
  leaver.abort();
  await expect(second).rejects.toThrow('aborted');
  const fourth = slots.run(signal, async () => 4);
  await tick();
  finish(1);
  expect([await first, await fourth, await slots.run(signal, async () => 5)]).toEqual([1, 4, 5]);
});
