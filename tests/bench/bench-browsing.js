// Small folders beside the peers, with every way to step into a folder.
import { browse, ROUND_TRIP, WAYS } from './browse.js';
import { behindDelay } from './delaying-proxy.js';
import { atMost, median, table } from './report.js';
import { SERVERS, startOverlay, startStyledFloor } from './servers.js';

const ROUNDS = 5;
const RIVALS = ['Dirlight', 'overlay', 'last release', 'floor', 'nginx HTML'];

async function compare(title, servers, rounds) {
  const runs = Object.fromEntries(Object.keys(servers).map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (const [name, server] of Object.entries(servers)) {
      // The peers take part in the first round only.
      if (RIVALS.includes(name) || round === 0)
        runs[name].push(await browse(server, Object.keys(WAYS)));
    }
  }
  const steps = Object.keys(runs.Dirlight[0]);
  const of = (name, step) => median(runs[name].map((run) => run[step]));
  const rows = Object.keys(servers).map((name) => [name, ...steps.map((step) => of(name, step))]);
  table(`Folders of 100, ${title}, ms to drawn rows`, ['', ...steps], rows);
  return (step) => of('Dirlight', step) / of('nginx HTML', step);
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

  atMost('a touch / nginx', delayed('touch'), 1);
  atMost('Enter / nginx', delayed('keyboard'), 1);
  atMost(
    'the slowest of these on loopback / nginx',
    Math.max(...Object.keys(WAYS).map((way) => direct(way))),
    1,
  );
}
