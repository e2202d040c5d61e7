import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { clientFor, freePort } from '../support/http.js';
import {
  include,
  LISTING,
  loadModule,
  OVERLAY,
  runNginx,
  startSite,
  webRoot,
} from '../support/nginx.js';
import { launch, startCli, startServer } from '../support/processes.js';
import { scratch } from '../support/trees.js';
import { BARE_FLOOR, STYLED_FLOOR } from './floors.js';
import { builtRelease, LAST_RELEASE } from './last-release.js';
import { tlsDirectives } from './tls.js';
import { TREES } from './trees.js';

const GZIP = 'gzip on; gzip_types application/json text/css application/javascript;';

const FLOOR_LOCATIONS = `location /floor/ { expires max; } location /_autoindex/ { expires max; gzip_static on; }
  location / { root ${TREES}; autoindex on; autoindex_format json; addition_types application/json;
    add_before_body /floor/head.html; add_after_body /floor/foot.html; add_header Content-Type text/html; }`;

/** With `tls`, the result is only an `origin` that speaks HTTP/2, and that `protocol`. */
async function nginxWith(location, { gzip, tls, http = '', snippet = '', ...options }) {
  const port = tls && (await freePort());
  const site = await startSite({
    log: false,
    snippet: `${tls ? tlsDirectives(port) : ''} ${snippet}`,
    http: `${http} sendfile on; tcp_nopush on; ${gzip ? GZIP : ''}`,
    server: `location / { root ${TREES}; ${location} }`,
    ...options,
  });
  return tls ? { origin: `https://127.0.0.1:${port}`, protocol: 'h2' } : site;
}

/** A web root with the last release's page, and how to include its snippets. */
export async function lastRelease() {
  const built = await builtRelease(LAST_RELEASE);
  const root = scratch();
  cpSync(join(built, '_autoindex'), join(root, '_autoindex'), { recursive: true });
  return { root, include: (name) => `include ${built}/nginx/${name}.conf;` };
}

const withListing = ({ root, include }, gzip, tls) =>
  nginxWith(include('listing'), { gzip, tls, root, snippet: include('server') });

const withOverlay = ({ root, include }, gzip, tls) =>
  nginxWith(OVERLAY, { gzip, tls, root, http: include('overlay'), snippet: include('assets') });

export const startNodeServer = (name) =>
  startServer(process.execPath, [join(import.meta.dirname, 'node-server.js'), name, TREES]);

async function startCaddy() {
  const port = await freePort();
  const home = scratch();
  const caddy = launch(
    'caddy',
    ['file-server', '--browse', '--root', TREES, '--listen', `127.0.0.1:${port}`],
    { env: { HOME: home } },
  );
  const client = clientFor(`http://127.0.0.1:${port}`);
  await caddy.until(() => client.get('/small.txt').catch(() => {}));
  return { ...client, stop: caddy.stop };
}

/** Servers without gzip of their own get it from an nginx in front. */
async function zipped(start, gzip) {
  const inner = await start();
  if (!gzip) return inner;
  const port = await freePort();
  await runNginx(
    `${GZIP} server { listen 127.0.0.1:${port}; location / { proxy_pass ${inner.origin}; } }`,
    { log: false },
  );
  return { ...inner, ...clientFor(`http://127.0.0.1:${port}`) };
}

/** Each starts a server for TREES. */
export const SERVERS = {
  Dirlight: (gzip, tls) => withListing({ include }, gzip, tls),
  'last release': async (gzip, tls) => withListing(await lastRelease(), gzip, tls),
  floor: (gzip) => nginxWith('', { gzip, root: webRoot(BARE_FLOOR), server: FLOOR_LOCATIONS }),
  'nginx HTML': (gzip, tls) => nginxWith('autoindex on;', { gzip, tls }),
  fancyindex: (gzip) => nginxWith('fancyindex on;', { gzip, main: loadModule('fancyindex') }),
  Caddy: (gzip) => zipped(startCaddy, gzip),
  'serve-index': (gzip) => zipped(() => startNodeServer('serve-index'), gzip),
  'http-server': (gzip) => zipped(() => startNodeServer('http-server'), gzip),
};

/** These take part in visits and browsing only. */
export const startOverlay = (gzip, tls) => withOverlay({ include }, gzip, tls);
export const startReleasedOverlay = async (gzip, tls) =>
  withOverlay(await lastRelease(), gzip, tls);
export const startStyledFloor = (gzip, tls) =>
  nginxWith('', { gzip, tls, root: webRoot(STYLED_FLOOR), server: FLOOR_LOCATIONS });

export async function startWithSidecar() {
  const { origin } = await startCli(['sidecar', TREES, '--port', '0', '--quiet']);
  return nginxWith(
    `${LISTING} ${include('sidecar')} set $autoindex_sidecar ${new URL(origin).host};`,
    { snippet: include('server') },
  );
}
