// Cold navigation, beside the peers.
import { cleanUp } from '../support/cleanup.js';
import { BROWSER } from '../support/http.js';
import { timePage } from './page-timing.js';
import { atMost, compete, table } from './report.js';
import { SERVERS, startWithSidecar } from './servers.js';
import { SIZES } from './trees.js';

const ROUNDS = { 100: 15, 10000: 5, 100000: 5, 1000000: 1 };
const RIVALS = ['Dirlight', 'floor', 'nginx HTML'];

async function started(names, gzip) {
  const servers = {};
  for (const name of names) servers[name] = await SERVERS[name](gzip);
  return servers;
}

/** A slow peer runs alone and is ended afterwards, so that its leftovers slow nobody else. */
async function timeAll(size, names) {
  const groups =
    size > 10_000
      ? [RIVALS, ...names.filter((name) => !RIVALS.includes(name)).map((name) => [name])]
      : [names];
  const times = {};
  for (const group of groups) {
    const rounds = group.length > 1 ? ROUNDS[size] : 1;
    Object.assign(
      times,
      await compete(await started(group), rounds, ({ origin }) => timePage(`${origin}/${size}/`)),
    );
    await cleanUp();
  }
  return times;
}

export async function benchPages() {
  const names = Object.keys(SERVERS);
  const times = {};
  for (const size of SIZES) times[size] = await timeAll(size, names);
  table(
    'Cold navigation to a responsive page, ms',
    ['entries', ...names],
    SIZES.map((size) => [size, ...names.map((name) => times[size][name])]),
  );

  atMost('page of 100,000 / nginx HTML', times[1e5].Dirlight / times[1e5]['nginx HTML'], 0.25);
  atMost('page of 100,000 / floor', times[1e5].Dirlight / times[1e5].floor, 1.3);
  atMost('time, 100,000 / 10,000 entries', times[1e5].Dirlight / times[1e4].Dirlight, 12.5);
  atMost('time, 1,000,000 / 100,000 entries', times[1e6].Dirlight / times[1e5].Dirlight, 12);
}

export async function benchSlowLink() {
  const servers = await started(Object.keys(SERVERS), true);
  const run = (firstRows, rounds) =>
    compete(servers, rounds, ({ origin }) =>
      timePage(`${origin}/10000/`, { firstRows, throttled: true }),
    );
  const [first, whole] = [await run(true, 5), await run(false, 3)];
  table(
    '10,000 entries at 10 Mbit/s and 100 ms with gzip, ms',
    ['', ...Object.keys(first)],
    [
      ['first rows', ...Object.values(first)],
      ['responsive page', ...Object.values(whole)],
    ],
  );
  const { Dirlight, floor: _, ...peers } = first;
  atMost(
    'first rows on a slow link / fastest peer',
    Dirlight / Math.min(...Object.values(peers)),
    1,
  );
}

export async function benchPagedMillion() {
  const [paged, plain] = [await startWithSidecar(), await SERVERS.Dirlight()];
  const start = performance.now();
  await paged.get('/1000000/', BROWSER);
  const cold = performance.now() - start;
  const times = await compete(
    { million: `${paged.origin}/1000000/`, hundred: `${plain.origin}/100/` },
    9,
    (url) => timePage(url, { firstRows: true }),
  );
  table(
    'First rows, ms',
    ['1,000,000, cold sidecar (HTML only)', '1,000,000, warm sidecar', '100, nginx alone'],
    [[cold, times.million, times.hundred]],
  );
  atMost('first rows of 1,000,000, warm sidecar / of 100', times.million / times.hundred, 2);
}
