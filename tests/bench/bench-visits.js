// What most visitors meet: a first visit to a small folder, a click after a hover, and a return.
import { browse, HOVER, ROUND_TRIP } from './browse.js';
import { behindDelay } from './delaying-proxy.js';
import { median, ratioAtMost, roundsOr, table, takeTurns } from './report.js';
import { SERVERS, startOverlay, startReleasedOverlay, startStyledFloor } from './servers.js';

const CONTENDERS = {
  'listing.conf': SERVERS.Dirlight,
  'last release, listing.conf': SERVERS['last release'],
  overlay: startOverlay,
  'last release, overlay': startReleasedOverlay,
  floor: startStyledFloor,
  'nginx HTML': SERVERS['nginx HTML'],
};

const TARGETS = [
  { step: 'first visit', title: 'a first visit', rival: 'floor', limit: 1.1 },
  { step: 'hover', title: `a click after ${HOVER} ms of hover`, rival: 'nginx HTML', limit: 0.45 },
  { step: 'return visit', title: 'a return visit', rival: 'floor', limit: 1.2 },
];

export async function benchVisits({ tls }) {
  const rounds = roundsOr(24);
  const servers = {};
  for (const [name, start] of Object.entries(CONTENDERS))
    servers[name] = await behindDelay(await start(true, tls), ROUND_TRIP);
  // A browser's first page is slower than its later ones.
  await browse(servers.floor, []);
  const runs = await takeTurns(servers, rounds, (server) =>
    browse(server, ['hover', 'hover', 'hover']),
  );

  const of = (name, step) => runs[name].map((run) => run[step]);
  const link = tls ? 'TLS and HTTP/2' : 'HTTP/1.1';
  const steps = TARGETS.map(({ step }) => step);
  table(
    `Folders of 100, ${link}, ${ROUND_TRIP} ms round trip, ms to drawn rows, medians of ${rounds}`,
    ['', ...steps],
    Object.keys(servers).map((name) => [name, ...steps.map((step) => median(of(name, step)))]),
  );
  for (const { step, title, rival, limit } of TARGETS) {
    for (const setup of ['listing.conf', 'overlay']) {
      const [measure, ours] = [`${link}: ${title}, ${setup}`, of(setup, step)];
      ratioAtMost(`${measure} / ${rival}`, ours, of(rival, step), limit);
      ratioAtMost(`${measure} / last release`, ours, of(`last release, ${setup}`, step));
    }
  }
}
