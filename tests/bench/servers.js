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
import { TREES } from './trees.js';

const GZIP = 'gzip on; gzip_types application/json text/css application/javascript;';

const FLOOR_LOCATIONS = `location /floor/ { expires max; } location /_autoindex/ { expires max; gzip_static on; }
  location / { root ${TREES}; autoindex on; autoindex_format json; addition_types application/json;
    add_before_body /floor/head.html; add_after_body /floor/foot.html; add_header Content-Type text/html; }`;

function nginxWith(location, { gzip, http = '', ...options }) {
  return startSite({
    log: false,
    snippet: '',
    http: `${http} sendfile on; tcp_nopush on; ${gzip ? GZIP : ''}`,
    server: `location / { root ${TREES}; ${location} }`,
    ...options,
  });
}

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
  Dirlight: (gzip) => nginxWith(LISTING, { gzip, snippet: include('server') }),
  floor: (gzip) => nginxWith('', { gzip, root: webRoot(BARE_FLOOR), server: FLOOR_LOCATIONS }),
  'nginx HTML': (gzip) => nginxWith('autoindex on;', { gzip }),
  fancyindex: (gzip) => nginxWith('fancyindex on;', { gzip, main: loadModule('fancyindex') }),
  Caddy: (gzip) => zipped(startCaddy, gzip),
  'serve-index': (gzip) => zipped(() => startNodeServer('serve-index'), gzip),
  'http-server': (gzip) => zipped(() => startNodeServer('http-server'), gzip),
};

/** These take part in browsing only. */
export const startOverlay = (gzip) =>
  nginxWith(OVERLAY, { gzip, http: include('overlay'), snippet: include('assets') });
export const startStyledFloor = (gzip) =>
  nginxWith('', { gzip, root: webRoot(STYLED_FLOOR), server: FLOOR_LOCATIONS });

export async function startWithSidecar() {
  const { origin } = await startCli(['sidecar', TREES, '--port', '0', '--quiet']);
  return nginxWith(
    `${LISTING} ${include('sidecar')} set $autoindex_sidecar ${new URL(origin).host};`,
    { snippet: include('server') },
  );
}
