// Whoever can fetch a search index must be able to list all its names from stock nginx.
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { Agent } from 'node:http';
import { join } from 'node:path';
import { ask, basic, freePort } from '../support/http.js';
import { runNginx } from '../support/nginx.js';
import { runCli } from '../support/processes.js';
import { encodeName, INDEX_NAME, itemsIn } from '../support/search-index.js';
import { scratch } from '../support/trees.js';
import { READER } from './fixture.js';
import { render } from './render.js';

const TOKEN = { 'x-token': 's' };
const VISITORS = [{}, basic(READER), TOKEN, { ...basic(READER), ...TOKEN }, { host: 'b.test' }];
const PREFIXES = ['/', '/files/', '/old/', '/pub/', '/files../', '/accel/'];

const encodePath = (path) => encodeName(path).replaceAll('%2F', '/');

const indexesIn = (base) =>
  `${execFileSync('sh', ['-c', `find . -name ${INDEX_NAME} 2>/dev/null; true`], { cwd: base })}`
    .split('\n')
    .filter(Boolean);

/** Every end of a file's path, after every prefix that a layout may give it. */
const foldersToTry = (path) =>
  path
    .split('/')
    .filter(Boolean)
    .flatMap((_, at, names) => PREFIXES.map((prefix) => prefix + names.slice(at).join('/')))
    .map((url) => encodePath(url.slice(0, -INDEX_NAME.length)));

async function start(variant, layout, fixture) {
  const [port, home] = [await freePort(), scratch()];
  const { http, main } = render(variant, layout, fixture, { port, log: join(home, 'log') });
  const nginx = await runNginx(http, { main, home });
  const agent = new Agent({ keepAlive: true, maxSockets: 4 });
  const get = (url, visitor) =>
    ask(`http://127.0.0.1:${port}`, url, { host: 'a.test', ...visitor }, { agent }).catch(
      () => ({}),
    );
  return {
    get,
    config: join(home, 'nginx.conf'),
    stop() {
      agent.destroy();
      return nginx.process.stop();
    },
  };
}

const isListed = ({ status, text }, name) =>
  status === 200 &&
  [`href="${encodeName(name)}`, `"name":"${name}"`, `>${name}<`].some((spelling) =>
    text.includes(spelling),
  );

async function excessOf(bytes, top, visitor, stock) {
  // `source_charset` recodes a file of the default type. The page then refuses the index.
  const items = await itemsIn(bytes).catch((error) =>
    error.kind === 'damaged' ? [] : Promise.reject(error),
  );
  const folders = [...new Set(items.map(({ folder }) => folder))];
  const listings = await Promise.all(
    folders.map((folder) => stock.get(top + encodePath(folder), visitor)),
  );
  return items
    .filter(({ folder, name }) => !isListed(listings[folders.indexOf(folder)], name))
    .slice(0, 3)
    .map(
      ({ folder, name }) =>
        `${top}${INDEX_NAME} gives ${folder}${name} to ${JSON.stringify(visitor)}`,
    );
}

/** Indexes a layout under one variant. Gives what must never be, and how many indexes were fetched. */
export async function holdIndexes(layout, fixture, variant) {
  const ours = await start(variant, layout, fixture).catch(() => start('stock', layout, fixture));
  const stock = await start('stock', layout, fixture);
  const { output } = await runCli(['index', '--config', ours.config]);
  const files = indexesIn(fixture.base);
  const failures = /zones? indexed|No index was written/.test(output) ? [] : [output];
  let fetched = 0;
  try {
    const tops = [...new Set(files.flatMap((path) => foldersToTry(join(fixture.base, path))))];
    for (const visitor of VISITORS) {
      const answers = await Promise.all(tops.map((top) => ours.get(top + INDEX_NAME, visitor)));
      for (const [at, { bytes, text }] of answers.entries()) {
        if (!text?.startsWith('DIRLIGHT')) continue;
        fetched++;
        failures.push(...(await excessOf(bytes, tops[at], visitor, stock)));
      }
    }
    const doctor = files.length
      ? await runCli(['doctor', '--config', ours.config])
      : { output: '' };
    failures.push(...(doctor.output.match(/^Fault: +The search index.*/gm) ?? []));
  } finally {
    for (const path of files) rmSync(join(fixture.base, path));
    await Promise.all([ours.stop(), stock.stop()]);
  }
  return { failures, fetched, output };
}
