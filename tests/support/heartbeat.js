import { expect } from './test.js';

/** Beats on the main thread of every document that this page opens. */
export const startHeartbeat = (page) =>
  page.addInitScript(() => {
    const heart = { beats: 0, last: performance.now(), longestGap: 0 };
    window.heart = heart;
    setInterval(() => {
      const now = performance.now();
      heart.longestGap = Math.max(heart.longestGap, now - heart.last);
      heart.last = now;
      heart.beats++;
    }, 50);
  });

/** The longest time in ms between two beats. It waits for ten more, to include work that is still going on. */
export async function longestGap(page) {
  const beats = await page.evaluate(() => window.heart.beats);
  await expect
    .poll(() => page.evaluate(() => window.heart.beats), { timeout: 60_000 })
    .toBeGreaterThan(beats + 10);
  return page.evaluate(() => window.heart.longestGap);
}
