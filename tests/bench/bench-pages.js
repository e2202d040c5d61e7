// Cold navigation, beside the peers.
import { cleanUp } from '../support/cleanup.js';
import { BROWSER } from '../support/http.js';
import { timePage } from './page-timing.js';
import {
  atMost,
  compete,
  median,
  ratioAtMost,
  roundsOr,
  shown,
  table,
  takeTurns,
} from './report.js';
import { SERVERS, startWithSidecar } from './servers.js';
import { SIZES } from './trees.js';

const ROUNDS = { 100: 15, 10000: 5, 100000: 5, 1000000: 3 };
const RIVALS = ['Dirlight', 'last release', 'floor', 'nginx HTML'];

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
}

/** Both sizes run in each round, so that drift does not pass for growth. */
export async function benchGrowth() {
  const servers = await started(['Dirlight', 'last release']);
  const urls = Object.entries(servers).flatMap(([name, { origin }]) =>
    [1e5, 1e6].map((size) => [`${name} ${size}`, `${origin}/${size}/`]),
  );
  const rounds = Math.max(roundsOr(4), 3);
  const runs = await takeTurns(Object.fromEntries(urls), rounds, timePage);
  const of = (name, size) => runs[`${name} ${size}`];
  table(
    `Cold navigation to a responsive page, ms, medians of ${rounds}`,
    ['', '100,000', '1,000,000'],
    Object.keys(servers).map((name) => [name, median(of(name, 1e5)), median(of(name, 1e6))]),
  );
  ratioAtMost('time, 1,000,000 / 100,000 entries', of('Dirlight', 1e6), of('Dirlight', 1e5), 12);
  for (const size of [1e5, 1e6])
    ratioAtMost(
      `page of ${shown(size)} / last release`,
      of('Dirlight', size),
      of('last release', size),
    );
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
  const { Dirlight, floor: _, 'last release': _released, ...peers } = first;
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
