import { expect, test } from '@playwright/test';
import { median, ratioOf, TIMED_OUT, takeTurns } from '../bench/report.js';

test('the median of an even count lies between the middle two', () => {
  expect([median([3, 1, 2]), median([4, 1, 2, 3]), median([TIMED_OUT])]).toEqual([
    2,
    2.5,
    TIMED_OUT,
  ]);
});

test('halves agree under a drift that hits both contenders, and not under one that hits one', () => {
  const drifting = [100, 100, 200, 200];
  expect(ratioOf(drifting, [50, 50, 100, 100])).toEqual({ value: 2, halves: [2, 2], agree: true });
  expect(ratioOf(drifting, [50, 50, 50, 50])).toEqual({ value: 3, halves: [2, 4], agree: false });
  expect(ratioOf([TIMED_OUT], [1, 1, 1, 1])).toMatchObject({ value: TIMED_OUT, agree: false });
});

test('each round starts with the next contender', async () => {
  const order = [];
  await takeTurns({ a: 'a', b: 'b', c: 'c' }, 3, (name) => order.push(name));
  expect(order.join('')).toBe('abcbcacab');
});
