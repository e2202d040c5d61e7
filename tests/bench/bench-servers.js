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

/** A folder without an index, in a new process or in one that has listed another before. */
async function timeCold(before) {
  const server = await startNodeServer('dirlight');
  for (const path of before) await server.get(path);
  return timeRequest([server, '/100000/']).finally(server.stop);
}

export async function benchSidecar() {
  const [ours, theirs, nginx] = [
    await startNodeServer('dirlight'),
    await startNodeServer('autoindex-json'),
    await SERVERS.Dirlight(),
  ];
  await ours.get('/100000/');
  const whole = await compete(
    {
      'cold, first request': () => timeCold([]),
      'cold, running server': () => timeCold(['/10000/', '/10000/']),
      warm: () => timeRequest([ours, '/100000/']),
      'nginx JSON': () => timeRequest([nginx, '/100000/?format=json']),
      'autoindex-json': () => timeRequest([theirs, '/100000/']),
    },
    9,
    (time) => time(),
  );
  table('The whole listing of 100,000, ms', Object.keys(whole), [Object.values(whole)]);
  for (const state of ['warm', 'cold, running server', 'cold, first request'])
    atMost(`whole listing, ${state} / nginx JSON`, whole[state] / whole['nginx JSON'], 1.5);

  await ours.get('/_stats');
  const page = '/1000000/?limit=100&page=5000';
  const first = {};
  for (const [name, path] of Object.entries({
    'first page': page,
    'first by name': `${page}&sort=name`,
    'first by size': `${page}&sort=size`,
    'first by type': `${page}&sort=type&order=desc&foldersFirst&hide=_autoindex`,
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
