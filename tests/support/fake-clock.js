import { setImmediate } from 'node:timers/promises';

/** Timers that fire in their order, without waiting. */
export function fakeClock() {
  const timers = new Set();
  const clock = {
    time: 0,
    after(milliseconds, task) {
      const timer = { due: clock.time + milliseconds, task };
      timers.add(timer);
      return () => timers.delete(timer);
    },
    sleep: (milliseconds) => new Promise((resolve) => clock.after(milliseconds, resolve)),
    /** Lets time pass until nothing is left to do. */
    async finish() {
      for (await setImmediate(); timers.size; await setImmediate()) {
        const [next] = [...timers].sort((a, b) => a.due - b.due);
        timers.delete(next);
        clock.time = Math.max(clock.time, next.due);
        next.task();
      }
    },
  };
  return clock;
}
