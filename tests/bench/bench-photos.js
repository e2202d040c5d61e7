// Stepping through large photos on a slow link.
import { execFileSync } from 'node:child_process';
import { copyFileSync, statSync } from 'node:fs';
import { include, LISTING, loadModule, startSite, webRoot } from '../support/nginx.js';
import { freshPage } from './page-timing.js';
import { atMost, median, table } from './report.js';

const TEN_MEGABITS = {
  offline: false,
  latency: 20,
  downloadThroughput: 1.25e6,
  uploadThroughput: 1.25e6,
};

/** In the page: notes how long each key takes until the browser has presented the frame after it. */
function watchKeys() {
  window.keyTimes = [];
  new PerformanceObserver((list) => {
    for (const { name, duration } of list.getEntries())
      if (name === 'keydown') window.keyTimes.push(duration);
  }).observe({ type: 'event', durationThreshold: 16 });
}

export async function benchPhotos() {
  const root = webRoot();
  execFileSync(
    'ffmpeg',
    `-v error -f lavfi -i testsrc2=s=4000x3000,noise=alls=14 -frames:v 1 -q:v 2 ${root}/0.jpg`.split(
      ' ',
    ),
  );
  for (let number = 1; number <= 5; number++)
    copyFileSync(`${root}/0.jpg`, `${root}/${number}.jpg`);
  const site = await startSite({
    root,
    main: loadModule('image_filter'),
    server: `location / { ${LISTING} ${include('thumbnails')} }`,
  });
  const page = await freshPage();
  const session = await page.context().newCDPSession(page);
  await session.send('Network.enable');
  await session.send('Network.emulateNetworkConditions', TEN_MEGABITS);
  await page.addInitScript(watchKeys);
  const hasCome = (number) =>
    page.waitForFunction(
      (name) =>
        performance
          .getEntriesByType('resource')
          .filter((each) => each.name.replace(/\?v=[^&]*$/, '') === `${origin}/${name}`)
          .some((each) => each.initiatorType === 'img'),
      `${number}.jpg`,
    );
  await page.goto(`${site.origin}/?preview=0.jpg`, { waitUntil: 'commit' });
  const times = [];
  for (let number = 1; number <= 5; number++) {
    await hasCome(number);
    await page.waitForTimeout(1000);
    await page.keyboard.press('ArrowRight');
    // That frame holds the photo only if its quick copy was ready.
    await page.locator(`canvas + img[alt="${number}.jpg"]`).waitFor({ timeout: 1000 });
    await page.waitForTimeout(1000);
    times.push(await page.evaluate('keyTimes.pop() ?? 16'));
  }
  table(
    'A step to a fetched photo of 12 megapixels',
    ['its bytes', 'median ms', 'slowest ms'],
    [[statSync(`${root}/0.jpg`).size, median(times), Math.max(...times)]],
  );
  atMost('step to a fetched photo, ms', median(times), 100);
}
