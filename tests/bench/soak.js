// `npm run soak`: a minute of mixed load on loopback, with files changing and servers failing.
import { readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { Agent, get } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { cleanUp } from '../support/cleanup.js';
import { BROWSER, embedded, freePort } from '../support/http.js';
import { include, LISTING, startSite, webRoot } from '../support/nginx.js';
import { startCli } from '../support/processes.js';
import { median, table } from './report.js';
import { seededRandom, writeFlat } from './trees.js';

const SECONDS = 60;
const CONNECTIONS = 200;

const random = seededRandom(7);
const pick = (choices) => choices[Math.floor(random() * choices.length)];

/** Each kind: its path below a folder, its headers, and what a whole 200 must satisfy. */
const KINDS = {
  page: ['', BROWSER, (answer) => embedded(answer).total ?? embedded(answer).length],
  json: ['?format=json', {}, ({ json }) => json.length],
  plain: ['', {}, ({ text }) => text.endsWith('</html>\r\n')],
  paged: ['?limit=50&page=1&sort=name', {}, ({ json }) => json.length],
  csv: [
    '?format=csv&limit=100&page=0&filter=e',
    {},
    ({ text }) => text.startsWith('name,') && text.endsWith('\r\n'),
  ],
  exists: ['fixed.txt?exists', {}, ({ json }) => json.exists],
  file: ['fixed.txt', {}, ({ text }) => text === 'fixed'],
};
const NEEDS_SIDECAR = ['paged', 'csv', 'exists'];

const root = webRoot({
  'calm/fixed.txt': 'fixed',
  'busy/fixed.txt': 'fixed',
  'large/fixed.txt': 'fixed',
});
for (const [name, count] of Object.entries({ calm: 200, busy: 200, large: 8000 }))
  writeFlat(`${root}/${name}`, count);
const port = await freePort();
const startSidecar = () => startCli(['sidecar', root, '--port', `${port}`, '--quiet']);
const sidecars = [await startSidecar()];
const site = await startSite({
  root,
  log: false,
  main: 'worker_processes 2;',
  server: `location / { ${LISTING} ${include('sidecar')} set $autoindex_sidecar 127.0.0.1:${port}; }`,
});

const start = performance.now();
const elapsed = () => (performance.now() - start) / 1000;
const outcomes = new Map();
const servedIn = new Set();
const outage = { from: Number.POSITIVE_INFINITY, to: Number.POSITIVE_INFINITY };

async function attempt(agent, folder, kind) {
  const [path, headers, isWhole] = KINDS[kind];
  const askedAt = elapsed();
  const answer = await site.get(`/${folder}/${path}`, headers, { agent }).catch(() => undefined);
  if (!answer) return 'connection dropped';
  const metOutage =
    NEEDS_SIDECAR.includes(kind) && askedAt <= outage.to && elapsed() >= outage.from;
  if (answer.status >= 502 && metOutage) return 'refused while the sidecar was down';
  if (answer.status !== 200) return `FAULT: ${kind} had status ${answer.status}`;
  if (kind === 'page') servedIn.add(Math.floor(elapsed() / 2));
  try {
    return isWhole(answer) ? 'whole answer' : `FAULT: wrong ${kind}`;
  } catch {
    return `FAULT: malformed ${kind}`;
  }
}

const hangUp = () =>
  new Promise((resolve) => {
    const request = get(`${site.origin}/large/?info`, (response) =>
      response.once('data', () => request.destroy()).on('error', () => {}),
    );
    setTimeout(() => request.destroy(), 20 + random() * 400);
    request.on('error', () => {}).on('close', () => resolve('client hung up'));
  });

async function client() {
  const agent = new Agent({ keepAlive: true, maxSockets: 1 });
  while (elapsed() < SECONDS) {
    const folder = random() < 0.03 ? 'large' : pick(['calm', 'busy']);
    const outcome = await (random() < 0.005
      ? hangUp()
      : attempt(agent, folder, pick(Object.keys(KINDS))));
    outcomes.set(outcome, (outcomes.get(outcome) ?? 0) + 1);
  }
  agent.destroy();
}

async function churn() {
  for (let step = 0; elapsed() < SECONDS; step++) {
    const folder = `${root}/${step % 50 ? 'busy' : 'large'}`;
    writeFileSync(`${folder}/new`, 'x');
    await sleep(20);
    renameSync(`${folder}/new`, `${folder}/renamed`);
    await sleep(20);
    rmSync(`${folder}/renamed`);
  }
}

const usageOf = (pid) => ({
  megabytes: /VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1] / 1000,
  files: readdirSync(`/proc/${pid}/fd`).length,
});
const memory = [];

async function faults() {
  await sleep(8000);
  outage.from = elapsed();
  await sidecars[0].stop('SIGKILL');
  await sleep(4000);
  sidecars.push(await startSidecar());
  outage.to = elapsed();
  await sleep(4000);
  site.process.child.kill('SIGHUP');
  while (elapsed() < SECONDS) {
    memory.push(usageOf(sidecars[1].child.pid).megabytes);
    await sleep(500);
  }
}

try {
  const idleBefore = usageOf(sidecars[0].child.pid);
  await Promise.all([churn(), faults(), ...Array.from({ length: CONNECTIONS }, client)]);
  await sleep(3000);
  const quarter = Math.floor(memory.length / 4);
  const [middle, late] = [
    median(memory.slice(2 * quarter, 3 * quarter)),
    median(memory.slice(3 * quarter)),
  ];
  const idleAfter = usageOf(sidecars[1].child.pid);
  const vanished = site.errors().filter((line) => /lstat\(\).*No such file/.test(line)).length;
  const alerts = site.errors().filter((line) => line.includes('[alert]'));
  const checks = {
    'no malformed or unexpected answer': ![...outcomes.keys()].some((outcome) =>
      outcome.startsWith('FAULT'),
    ),
    'pages served in every two seconds': servedIn.size >= SECONDS / 2,
    'drops only from vanished files and the reload':
      (outcomes.get('connection dropped') ?? 0) <= vanished + CONNECTIONS + 20,
    'nothing crashed':
      !sidecars[1].isOver &&
      !site.process.isOver &&
      !alerts.length &&
      !/Error/.test(sidecars[1].output),
    'sidecar memory level': late <= middle * 1.15,
    // Each of the two worker threads holds a few descriptors of its own.
    'sidecar files closed': idleAfter.files <= idleBefore.files + 12,
  };
  table(
    'Requests',
    ['outcome', 'count'],
    [...outcomes, ['listings that nginx gave up for a vanished file', vanished]],
  );
  table(
    'The sidecar',
    ['MB, third quarter', 'MB, last quarter', 'open files before', 'after'],
    [[middle, late, idleBefore.files, idleAfter.files]],
  );
  table(
    'Checks',
    ['check', ''],
    Object.entries(checks).map(([name, passed]) => [name, passed ? 'passed' : 'FAILED']),
  );
  for (const line of alerts.slice(0, 5)) console.log(line);
  process.exitCode = Object.values(checks).every(Boolean) ? 0 : 1;
} finally {
  await cleanUp();
}
