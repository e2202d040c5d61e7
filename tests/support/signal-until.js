import { setTimeout as sleep } from 'node:timers/promises';

/** nginx can miss a signal that comes just after it has written its pid file. */
export const NGINX_PACE = { repeatEvery: 100 };

/** Calls `send` again and again until `ended` settles, and tells whether it did so in time. */
export async function signalUntil(ended, send, { repeatEvery = 2000, deadline = 20_000 } = {}) {
  send();
  const repeat = setInterval(send, repeatEvery);
  const done = new AbortController();
  try {
    return await Promise.race([ended.then(() => true), sleep(deadline, false, done)]);
  } finally {
    clearInterval(repeat);
    done.abort();
  }
}
