// nginx's throughput with the snippets, and the sidecar beside its peers.
import { setTimeout as sleep } from 'node:timers/promises';
import { BROWSER } from '../support/http.js';
import { runToEnd } from '../support/processes.js';
import { atLeast, atMost, compete, TIME_LIMIT, TIMED_OUT, table } from './report.js';
import { SERVERS, startNodeServer } from './servers.js';

async function perSecond([{ origin }, path, accept = '*/*']) {
  const { output } = await runToEnd('wrk', [
    '-t1',
    '-c16',
    '-d2s',
    '-H',
    `Accept: ${accept}`,
    origin + path,
  ]);
  if (/Non-2xx|Socket errors/.test(output)) throw new Error(output);
  return Number(/Requests\/sec:\s*([\d.]+)/.exec(output)[1]);
}

export async function benchNginx() {
  const [ours, stock] = [await SERVERS.Dirlight(), await SERVERS['nginx HTML']()];
  const lists = await compete(
    {
      stock: [stock, '/100/'],
      page: [ours, '/100/', BROWSER.accept],
      JSON: [ours, '/100/?format=json'],
      plain: [ours, '/100/'],
    },
    7,
    perSecond,
  );
  const files = await compete(
    { 'file, stock': [stock, '/small.txt'], 'file, with snippets': [ours, '/small.txt'] },
    15,
    perSecond,
  );
  const all = { ...lists, ...files };
  table('Requests a second: listings of 100, and a 1 KiB file', Object.keys(all), [
    Object.values(all),
  ]);
  atLeast(
    'listings a second, slowest variant / stock',
    Math.min(lists.page, lists.JSON, lists.plain) / lists.stock,
    0.7,
  );
  atLeast('downloads a second / stock', files['file, with snippets'] / files['file, stock'], 0.95);
}

async function timeRequest([server, path]) {
  const start = performance.now();
  const answer = server.get(path);
  answer.catch(() => {});
  const { status } = await Promise.race([answer, sleep(TIME_LIMIT, {}, { ref: false })]);
  if (status && status !== 200) throw new Error(`${path}: status ${status}`);
  return status ? performance.now() - start : TIMED_OUT;
}

async function timeCold(path) {
  const server = await startNodeServer('dirlight');
  return timeRequest([server, path]).finally(server.stop);
}

export async function benchSidecar() {
  const [ours, theirs, nginx] = [
    await startNodeServer('dirlight'),
    await startNodeServer('autoindex-json'),
    await SERVERS.Dirlight(),
  ];
  const cold = await compete({ path: '/100000/' }, 5, timeCold);
  await ours.get('/100000/');
  const whole = await compete(
    {
      'sidecar, warm': [ours, '/100000/'],
      'nginx JSON': [nginx, '/100000/?format=json'],
      'autoindex-json': [theirs, '/100000/'],
    },
    7,
    timeRequest,
  );
  table(
    'The whole listing of 100,000, ms',
    ['sidecar, cold', ...Object.keys(whole)],
    [[cold.path, ...Object.values(whole)]],
  );
  atMost(
    'whole listing, warm sidecar / nginx JSON',
    whole['sidecar, warm'] / whole['nginx JSON'],
    1.5,
  );
  atMost('whole listing, cold sidecar / nginx JSON', cold.path / whole['nginx JSON'], 1.5);

  await ours.get('/_stats');
  const page = '/1000000/?limit=100&page=5000';
  const first = {};
  for (const [name, path] of Object.entries({
    'first page': page,
    'first by name': `${page}&sort=name`,
    'first by size': `${page}&sort=size`,
    'a new filter': `${page}&sort=name&filter=e`,
    'whole listing': '/1000000/',
  })) {
    first[name] = await timeRequest([ours, path]);
  }
  const { peakMb, stall } = (await ours.get('/_stats')).json;
  const warm = {
    ...(await compete({ 'warm page': [ours, page] }, 51, timeRequest)),
    ...(await compete({ 'autoindex-json page': [theirs, page] }, 3, timeRequest)),
  };
  const all = { ...first, ...warm };
  table('The sidecar at 1,000,000, pages of 100, ms', Object.keys(all), [Object.values(all)]);
  atLeast(
    'warm page of 1,000,000, times faster than autoindex-json',
    warm['autoindex-json page'] / warm['warm page'],
    300,
  );
  atMost('sidecar at 1,000,000, peak resident MB', peakMb, 400);
  atMost('sidecar at 1,000,000, longest event-loop stall, ms', stall, 50);
}
