import { setTimeout as sleep } from 'node:timers/promises';
import { chromium } from '@playwright/test';
import { launchOptions } from '../support/chromium.js';
import { later } from '../support/cleanup.js';
import { FAILED, TIME_LIMIT, TIMED_OUT } from './report.js';
import { trustArgument } from './tls.js';

let browser;

/** A page with an empty cache. */
export async function freshPage(options) {
  if (!browser) {
    browser = await chromium.launch({
      ...launchOptions,
      args: [...launchOptions.args, trustArgument()],
    });
    later(async () => {
      await browser.close();
      browser = undefined;
    });
  }
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, ...options });
  // Lets the new window finish starting, which is no part of any page's time.
  await sleep(1200);
  return page;
}

/** Runs in every page alike. A moment counts once the frame that shows it is drawn. */
function watchFrames(wantsWhole) {
  window.reached = new Promise((resolve) => {
    const look = () => {
      const isReady =
        document.links.length >= 15 && (!wantsWhole || document.readyState === 'complete');
      if (isReady) setTimeout(() => resolve(performance.now()));
      else requestAnimationFrame(look);
    };
    requestAnimationFrame(look);
  });
}

const SLOW_LINK = {
  offline: false,
  latency: 100,
  downloadThroughput: 1.25e6,
  uploadThroughput: 1.25e6,
};

/** Milliseconds from navigation to a loaded, drawn and responsive page or, with `firstRows`, to its first rows. */
export async function timePage(url, { firstRows = false, throttled = false, afterwards } = {}) {
  const page = await freshPage();
  if (throttled) {
    const session = await page.context().newCDPSession(page);
    await session.send('Network.enable');
    await session.send('Network.emulateNetworkConditions', SLOW_LINK);
  }
  await page.addInitScript(watchFrames, !firstRows);
  const loading = page
    .goto(url, { waitUntil: 'commit', timeout: 0 })
    .then(() => page.evaluate('reached'));
  const time = await Promise.race([
    loading.catch(() => FAILED),
    sleep(TIME_LIMIT, TIMED_OUT, { ref: false }),
  ]);
  if (Number.isFinite(time)) await afterwards?.(page);
  await page.close();
  return time;
}
