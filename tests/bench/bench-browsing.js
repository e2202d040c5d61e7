// Small folders, as most visitors meet them: a first visit, a return, and a step into a folder.
import { setTimeout as sleep } from 'node:timers/promises';
import { behindDelay } from './delaying-proxy.js';
import { freshPage } from './page-timing.js';
import { atMost, median, TIMED_OUT, table } from './report.js';
import { SERVERS, startOverlay, startStyledFloor } from './servers.js';

const ROUND_TRIP = 50;
const ROUNDS = 5;
const RIVALS = ['Dirlight', 'overlay', 'floor', 'nginx HTML'];
const HOVER = 200;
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
async function timeTo(page, path, start) {
  for (let tries = 0; tries < 8; tries++) {
    await sleep(500);
    const time = await page
      .evaluate(`window.drawn['${path}'] && window.drawn['${path}'] - ${start}`)
      .catch(() => 0);
    if (time) return time;
  }
  return TIMED_OUT;
}

const WAYS = {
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

async function browse({ origin }) {
  const page = await freshPage({ hasTouch: true });
  await page.addInitScript(watchPage);
  const visit = async () => {
    await page.goto(`${origin}/browse/`, { waitUntil: 'commit' });
    return timeTo(page, '/browse/', 'performance.timeOrigin');
  };
  const times = { 'first visit': await visit() };
  const returns = [];
  for (const [at, [way, open]] of Object.entries(WAYS).entries()) {
    const link = page.locator(`a[href$="a${at}"], a[href$="a${at}/"]`);
    await link.scrollIntoViewIfNeeded();
    const box = await link.boundingBox();
    await open(page, { x: box.x + 8, y: box.y + box.height / 2 }, link);
    times[way] = await timeTo(page, `/browse/a${at}/`, "sessionStorage.getItem('clicked')");
    await page.mouse.move(0, 0);
    returns.push(await visit());
  }
  await page.close();
  return { ...times, 'return visit': median(returns) };
}

async function compare(title, servers, rounds) {
  const runs = Object.fromEntries(Object.keys(servers).map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (const [name, server] of Object.entries(servers)) {
      // The peers take part in the first round only.
      if (RIVALS.includes(name) || round === 0) runs[name].push(await browse(server));
    }
  }
  const steps = Object.keys(runs.Dirlight[0]);
  const of = (name, step) => median(runs[name].map((run) => run[step]));
  const rows = Object.keys(servers).map((name) => [name, ...steps.map((step) => of(name, step))]);
  table(`Folders of 100, ${title}, ms to drawn rows`, ['', ...steps], rows);
  return (step, name = 'Dirlight', rival = 'nginx HTML') => of(name, step) / of(rival, step);
}

export async function benchBrowsing() {
  const [near, far] = [{}, {}];
  const starters = {
    Dirlight: SERVERS.Dirlight,
    overlay: startOverlay,
    ...SERVERS,
    floor: startStyledFloor,
  };
  for (const [name, start] of Object.entries(starters)) {
    near[name] = await start(true);
    far[name] = await behindDelay(near[name], ROUND_TRIP);
  }
  const delayed = await compare(`${ROUND_TRIP} ms round trip`, far, ROUNDS);
  const direct = await compare(
    'loopback',
    { Dirlight: near.Dirlight, 'nginx HTML': near['nginx HTML'] },
    ROUNDS,
  );

  atMost(`a click after ${HOVER} ms of hover / nginx`, delayed('hover'), 0.5);
  atMost('a touch / nginx', delayed('touch'), 1);
  atMost('Enter / nginx', delayed('keyboard'), 1);
  atMost(
    'the slowest of these on loopback / nginx',
    Math.max(...Object.keys(WAYS).map((way) => direct(way))),
    1,
  );
  for (const name of ['Dirlight', 'overlay']) {
    atMost(`a first visit, ${name} / floor`, delayed('first visit', name, 'floor'), 1.15);
    atMost(`a return visit, ${name} / floor`, delayed('return visit', name, 'floor'), 1.2);
  }
}
