// One visitor's way through the folders under /browse/.
import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { freshPage } from './page-timing.js';
import { mediansOf, TIMED_OUT } from './report.js';

export const ROUND_TRIP = 50;
export const HOVER = 200;
/** How long a button, a finger or the focus rests before it opens the folder. */
const PRESS = 70;

/**
 * Runs in every page alike. Rows count as drawn after the frame that shows 15 links to files of
 * the folder in the URL. Moments are kept by the wall clock, which outlasts a page.
 */
function watchPage() {
  const now = () => performance.timeOrigin + performance.now();
  addEventListener(
    'click',
    ({ timeStamp }) => sessionStorage.setItem('clicked', performance.timeOrigin + timeStamp),
    true,
  );
  window.drawn = {};
  const look = () => {
    // Some peers link to a folder without its slash.
    const pathname = location.pathname.replace(/\/?$/, '/');
    const folder = location.origin + pathname;
    const isOwn = (link) =>
      link.href.startsWith(folder) && /^[^/?]+$/.test(link.href.slice(folder.length));
    if (!(pathname in window.drawn) && [...document.links].filter(isOwn).length >= 15) {
      window.drawn[pathname] = 0;
      setTimeout(() => Object.assign(window.drawn, { [pathname]: now() }));
    }
    requestAnimationFrame(look);
  };
  requestAnimationFrame(look);
}

/** It waits outside the page, so as not to slow it. */
async function timeTo(page, path, start, pause = 300) {
  for (let tries = 0; tries < 15; tries++) {
    await sleep(pause);
    const time = await page
      .evaluate(`window.drawn['${path}'] && window.drawn['${path}'] - ${start}`)
      .catch(() => 0);
    if (time) return time;
  }
  return TIMED_OUT;
}

export const WAYS = {
  async hover(page, { x, y }) {
    await page.mouse.move(x, y);
    await sleep(HOVER);
    await page.mouse.down();
    await page.mouse.up();
  },
  async touch(page, point) {
    const session = await page.context().newCDPSession(page);
    await session.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: [point] });
    await sleep(PRESS);
    await session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  },
  async keyboard(page, _, link) {
    await link.focus();
    await sleep(PRESS);
    await page.keyboard.press('Enter');
  },
  'no rest': (page, { x, y }) => page.mouse.click(x, y),
};

/** A first visit, and then for each of up to four `ways` a step into another folder and a return. Gives the median ms of each kind. */
export async function browse({ origin, protocol }, ways) {
  const page = await freshPage({ hasTouch: true });
  await page.addInitScript(watchPage);
  const visit = async (pause) => {
    await page.goto(`${origin}/browse/`, { waitUntil: 'commit' });
    return timeTo(page, '/browse/', 'performance.timeOrigin', pause);
  };
  const times = {
    'first visit': [await visit(500)],
    ...Object.fromEntries(ways.map((way) => [way, []])),
    'return visit': [],
  };
  for (const [at, way] of ways.entries()) {
    const link = page.locator(`a[href$="a${at}"], a[href$="a${at}/"]`);
    await link.scrollIntoViewIfNeeded();
    const box = await link.boundingBox();
    await WAYS[way](page, { x: box.x + 8, y: box.y + box.height / 2 }, link);
    times[way].push(await timeTo(page, `/browse/a${at}/`, "sessionStorage.getItem('clicked')"));
    await page.mouse.move(0, 0);
    times['return visit'].push(await visit());
  }
  const used = await page.evaluate("performance.getEntriesByType('navigation')[0].nextHopProtocol");
  if (protocol) assert.equal(used, protocol, `The browser did not speak ${protocol} to ${origin}.`);
  await page.close();
  return mediansOf(times);
}
