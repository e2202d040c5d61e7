import { once } from 'node:events';
import { renameSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { gunzipSync } from 'node:zlib';
import compression from 'compression';
import express from 'express';
import fc from 'fast-check';
import { later } from '../support/cleanup.js';
import { serveApp } from '../support/http.js';
import { dirlight } from '../support/middleware.js';
import { collectWarnings, countThreads, isWatched, openFilesIn } from '../support/resources.js';
import { expect, test } from '../support/test.js';
import { scratch, tree, writeNumbered, writeTree } from '../support/trees.js';

/** Sends requests in one go, without waiting for an answer. */
async function send({ origin }, paths) {
  const socket = connect(new URL(origin).port, '127.0.0.1').on('error', () => {});
  later(() => socket.destroy());
  await once(socket, 'connect');
  socket.write(paths.map((path) => `GET ${path} HTTP/1.1\r\nHost: x\r\n\r\n`).join(''));
  return socket;
}

const delay = (req, _, next) => setTimeout(next, Number(req.query.delay ?? 0));

test('clients that left before the middleware was called hold no turn', async () => {
  const dir = writeNumbered(scratch(), 6000);
  const app = await serveApp(express().use(delay, dirlight(dir, { maxQueue: 0 })));
  const sockets = await Promise.all([1, 2, 3, 4].map(() => send(app, ['/?delay=100'])));
  await sleep(30);
  for (const socket of sockets) socket.destroy();
  await sleep(500);
  expect((await app.get('/')).json).toHaveLength(6000);
});

const PATHS = [
  ...['a/?', 'b/?sort=size', 'a/?sort=name&format=csv', 'b/?sort=type&filter=1', 'a/?window=0'],
  ...['?recursive', '?du', 'slow/?du', 'huge.bin?checksum=sha256', 'a/?latest', 'b/?format=atom'],
  '_autoindex/large.js?',
];
const MAX_JOBS = 3;

const visit = fc.record({
  paths: fc.array(fc.tuple(fc.constantFrom(...PATHS), fc.constantFrom(0, 0, 20, 60)), {
    minLength: 1,
    maxLength: 3,
  }),
  startsAt: fc.nat(3000),
  staysFor: fc.oneof(fc.nat(30), fc.nat(400)),
  reads: fc.boolean(),
  goodbye: fc.constantFrom('destroy', 'resetAndDestroy', 'end'),
});

for (const cacheBytes of [2 ** 27, 1000]) {
  test(`connections cut at random leave nothing held, with a cache of ${cacheBytes} bytes`, async () => {
    test.setTimeout(120_000);
    const dir = writeTree(scratch(), {
      'huge.bin': { size: 2 ** 40 },
      '_autoindex/large.js': { size: 2 ** 30 },
      'slow/never': '',
      'probe/entry': '',
    });
    const large = ['a', 'b'].map((name) => writeNumbered(join(dir, name), 6000));
    let [probes, release] = [0];
    const released = new Promise((resolve) => {
      release = resolve;
    });
    function authorize(req, path) {
      if (path === '/slow/never') return new Promise(() => {});
      if (path !== '/probe/entry' || !req.headers.probe) return true;
      probes++;
      return released;
    }
    const errors = [];
    const logger = ({ error }) => error && errors.push(error);
    const options = { recursive: true, du: true, checksum: true, maxJobs: MAX_JOBS, maxQueue: 4 };
    const middleware = dirlight(dir, { ...options, cacheBytes, authorize, logger });
    const app = await serveApp(express().use(delay, middleware));
    await app.get('/');
    const [warnings, threads] = [collectWarnings(), countThreads()];

    let moved = 0;
    const move = () => renameSync(`${large[0]}/file-${++moved}.txt`, `${large[0]}/moved-${moved}`);
    const writer = setInterval(move, 20);
    const visits = fc.sample(visit, { seed: 20_260_101, numRuns: 200 });
    await Promise.all(
      visits.map(async ({ paths, startsAt, staysFor, reads, goodbye }) => {
        await sleep(startsAt);
        const socket = await send(
          app,
          paths.map(([path, wait]) => `/${path}&delay=${wait}`),
        );
        if (reads || goodbye === 'end') socket.resume();
        await sleep(staysFor);
        socket[goodbye]();
      }),
    ).finally(() => clearInterval(writer));

    // Well before a stalled answer would be given up anyway.
    const soon = { timeout: 15_000 };
    await expect.poll(() => [threads.running, openFilesIn(dir)], soon).toEqual([0, []]);
    if (cacheBytes === 1000)
      await expect.poll(() => large.map((each) => isWatched(each)), soon).toEqual([false, false]);
    // Every turn can be held at once, the whole queue can wait behind them, and only then is it full.
    const held = Array.from({ length: MAX_JOBS }, () => app.get('/probe/?du', { probe: 1 }));
    await expect.poll(() => probes, soon).toBe(MAX_JOBS);
    const queued = Array.from({ length: 5 }, () => app.get('/probe/?du'));
    expect((await Promise.race(queued)).status).toBe(429);
    release(true);
    const statuses = (await Promise.all([...held, ...queued])).map(({ status }) => status);
    expect(statuses.sort()).toEqual([...Array(MAX_JOBS + 4).fill(200), 429]);
    expect((await app.get('/a/?sort=size&order=desc')).json).toHaveLength(6000);
    expect([errors, warnings]).toEqual([[], []]);
  });
}

test('no listener stays on a response or on its connection', async () => {
  const middleware = dirlight(tree({ a: '' }));
  const counts = [];
  const app = await serveApp((req, res) => {
    const count = () => [res.listenerCount('close'), res.listenerCount('drain')];
    counts.push({ count, before: count(), socket: req.socket });
    middleware(req, res);
  });
  const warnings = collectWarnings();
  (await send(app, ['/'])).resume();
  await expect.poll(() => counts.length).toBe(1);
  (await send(app, Array(20).fill('/'))).resume();
  await expect.poll(() => counts.length).toBe(21);
  await expect.poll(() => counts.map(({ count }) => count())).toEqual(counts.map((c) => c.before));
  const [single, pipelined] = counts.map(({ socket }) => socket.listenerCount('close'));
  expect([pipelined, warnings]).toEqual([single, []]);
});

test('behind compression, a long answer is whole and raises no warning', async () => {
  const dir = writeNumbered(scratch(), 30_000);
  const app = await serveApp(express().use(compression(), dirlight(dir)));
  const warnings = collectWarnings();
  const { bytes } = await app.get('/', { 'accept-encoding': 'gzip' });
  expect([JSON.parse(gunzipSync(bytes)).length, warnings]).toEqual([30_000, []]);
});
