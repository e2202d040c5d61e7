// Searching Debian's paths in the page, beside the last release's walk, find and plocate.
import { writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { include, startSite, webRoot } from '../support/nginx.js';
import { buildIndex } from '../support/search-index.js';
import { scratch } from '../support/trees.js';
import { runQuietly, secondsOf, updateLocate } from './bench-index.js';
import { DEBIAN, debianPaths, prepareDebianTrees } from './debian-tree.js';
import { behindDelay } from './delaying-proxy.js';
import { freshPage } from './page-timing.js';
import { atLeast, atMost, median, table } from './report.js';
import { lastRelease } from './servers.js';
import { seededRandom } from './trees.js';

const ROUND_TRIP = 50;
const QUERIES = 100;
/** It has no text to look up and matches nothing, so every block is read. */
const WORST_QUERY = '[@][@]*';

const USTC_ZONES = `map $request_uri $lister { "~^[^?]*/(?:\\?|$)" all; } map $http_range $ranger { ~. all; }
  limit_req_zone $lister zone=listings:1m rate=30r/m; limit_req_zone $ranger zone=ranges:1m rate=1r/s;`;
const USTC =
  'limit_req zone=listings burst=10 nodelay; limit_req zone=ranges burst=10 nodelay; limit_req_status 429;';

/** Stretches of 8 to 16 characters from seeded names. */
function queriesOf(paths, count) {
  const random = seededRandom(count);
  const below = (limit) => Math.floor(random() * limit);
  // The index does not enter these.
  const pages = new Set(
    paths.filter((path) => basename(path) === 'index.html').map((path) => path.slice(0, -10)),
  );
  const isListed = (path) =>
    !/\/\./.test(path) &&
    ![...path.matchAll(/\//g)].some(({ index }) => pages.has(path.slice(0, index + 1)));
  const queries = [];
  while (queries.length < count) {
    const path = paths[below(paths.length)];
    const [name, length] = [basename(path), 8 + below(9)];
    const start = below(Math.max(name.length - length, 0) + 1);
    if (name.length >= 8 && isListed(path)) queries.push(name.slice(start, start + length));
  }
  return queries;
}

async function serve(name, { rules = '', page = { root: webRoot(), include }, http = '' } = {}) {
  const server = `${rules} location / { root ${join(DEBIAN, name)}; ${page.include('listing')} }`;
  return behindDelay(
    await startSite({
      root: page.root,
      snippet: page.include('server'),
      server,
      http: `sendfile on; gzip on; gzip_types application/json; ${http}`,
      log: false,
    }),
    ROUND_TRIP,
  );
}

/** In the page. A round trip is a request that waited for another's answer. */
function searchAndTime(query) {
  const field = document.querySelector('input[type=search]');
  performance.setResourceTimingBufferSize(100_000);
  performance.clearResourceTimings();
  const start = performance.now();
  Object.assign(field, { value: query }).dispatchEvent(new Event('input', { bubbles: true }));
  field.dispatchEvent(
    new KeyboardEvent('keydown', { key: 'Enter', shiftKey: true, bubbles: true }),
  );
  function firstResults() {
    const done = performance.getEntriesByType('resource');
    const depths = [];
    for (const { startTime } of done.slice(0, 100))
      depths.push(1 + Math.max(0, ...depths.filter((_, at) => done[at].responseEnd <= startTime)));
    const isIndexed = done.length < 100;
    const kb = done.reduce((sum, { transferSize }) => sum + transferSize, 0) / 1000;
    return {
      firstMs: performance.now() - start,
      kb,
      trips: isIndexed ? Math.max(...depths) : undefined,
    };
  }
  return new Promise((resolve) => {
    let first;
    new MutationObserver(() => {
      if (document.querySelector('.results [data-entry]')) first ??= firstResults();
      const status = document.querySelector('.results [aria-busy=false]')?.textContent;
      const isWhole = !document.querySelector('.results .stopped');
      if (status) resolve({ ...first, wholeMs: performance.now() - start, status, isWhole });
    }).observe(document.body, { subtree: true, childList: true, attributes: true });
  });
}

/** Each is a first search of a new visitor, so it includes the code and the index's head. */
async function search({ origin }, query) {
  const page = await freshPage();
  await page.goto(`${origin}/`);
  await page.getByRole('button', { name: 'Options' }).waitFor();
  await page.waitForLoadState('networkidle');
  const result = await page.evaluate(searchAndTime, query);
  await page.close();
  return result;
}

async function searchEach(site, queries) {
  const results = [];
  for (const query of queries) results.push(await search(site, query));
  return results;
}

const percentile = (values, share) =>
  values.toSorted((a, b) => a - b)[Math.floor(values.length * share)];

async function benchFirstResults(queries) {
  const results = await searchEach(await serve('all'), queries);
  const [root, database] = [join(DEBIAN, 'all'), join(scratch(), 'db')];
  updateLocate(root, database);
  const column = (key) => results.map((each) => each[key] ?? Infinity);
  const rows = {
    'round trips to the first results': column('trips'),
    'KB to the first results': column('kb'),
    'ms to the first results': column('firstMs'),
    'ms to the end, or to 1,000 results': column('wholeMs'),
    'plocate, on the server, ms': queries.map(
      (query) =>
        1000 *
        secondsOf(() => runQuietly('plocate', '-d', database, '-ib', '-l', '1000', '--', query)),
    ),
    'find -iname, on the server, ms': queries
      .slice(0, 3)
      .map((query) => 1000 * secondsOf(() => runQuietly('find', root, '-iname', `*${query}*`))),
  };
  table(
    `${queries.length} searches of all names`,
    ['', 'median', '95%', 'most'],
    Object.entries(rows).map(([name, values]) => [
      name,
      median(values),
      percentile(values, 0.95),
      Math.max(...values),
    ]),
  );
  atMost('round trips to the first results, 95%', percentile(column('trips'), 0.95), 4);
  atMost('KB to the first results, median', median(column('kb')), 100);
}

async function benchWholeSearch() {
  const query = 'libssl.so';
  const site = await serve('mirror');
  const ours = await searchEach(site, Array(5).fill(query));
  const worst = await search(site, WORST_QUERY);
  const page = await lastRelease();
  writeFileSync(
    join(page.root, '_autoindex/_autoindex-config.js'),
    'const AUTOINDEX_CONFIG = { searchMaxFolders: 1e9 };',
  );
  const walk = await search(await serve('mirror', { page }), query);
  const rows = {
    'by the index': { ...ours[0], wholeMs: median(ours.map(({ wholeMs }) => wholeMs)) },
    'reading every block': worst,
    "the last release's walk": walk,
  };
  table(
    'A whole search',
    ['', 'ms', 'status'],
    Object.entries(rows).map(([name, { wholeMs, status }]) => [name, wholeMs, status]),
  );
  atMost('a whole search / the walk', rows['by the index'].wholeMs / walk.wholeMs, 0.02);
  atMost('reading every block / the walk', worst.wholeMs / walk.wholeMs, 0.02);
}

async function benchLimited(queries) {
  const rows = [];
  for (const [name, rules] of Object.entries({
    'several ranges a request': '',
    'max_ranges 1': 'max_ranges 1;',
  })) {
    const results = await searchEach(
      await serve('all', { http: USTC_ZONES, rules: `${USTC} ${rules}` }),
      queries,
    );
    const [whole, times] = [
      results.filter(({ isWhole, status }) => isWhole && status.includes('Index')),
      results.map(({ wholeMs }) => wholeMs),
    ];
    rows.push([name, `${whole.length} of ${queries.length}`, median(times), Math.max(...times)]);
    atLeast(`searches that complete under the USTC limits, ${name}`, whole.length, queries.length);
  }
  table('Searches in a row under the USTC limits', ['', 'complete', 'median ms', 'most'], rows);
}

export async function benchSearch() {
  const paths = debianPaths();
  prepareDebianTrees(paths);
  for (const name of ['all', 'mirror']) await buildIndex(join(DEBIAN, name));
  const queries = queriesOf(paths, QUERIES);
  await benchFirstResults(queries);
  await benchWholeSearch();
  await benchLimited(queries.slice(0, 6));
}
