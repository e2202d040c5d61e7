import { join } from 'node:path';
import { clientFor, freePort } from '../support/http.js';
import { include, LISTING, loadModule, runNginx, startSite, webRoot } from '../support/nginx.js';
import { launch, startCli, startServer } from '../support/processes.js';
import { scratch } from '../support/trees.js';
import { TREES } from './trees.js';

const GZIP = 'gzip on; gzip_types application/json text/css application/javascript;';

/** The least that a page over wrapped JSON can do. */
const FLOOR = {
  'floor/head.html': '<!doctype html><meta charset="utf-8"><table></table><noembed>',
  'floor/foot.html': '</noembed><script src="/floor/draw.js"></script>',
  'floor/draw.js': `const text = document.querySelector('noembed').textContent;
    const start = performance.now();
    const entries = JSON.parse(text);
    window.parseTime = performance.now() - start;
    for (const { name, size, mtime } of entries.slice(0, 40)) {
      const row = document.querySelector('table').insertRow();
      row.insertCell().append(Object.assign(document.createElement('a'), { href: name, textContent: name }));
      row.insertCell().append(size);
      row.insertCell().append(mtime);
    }`,
};
const FLOOR_LOCATIONS = `location /floor/ {}
  location / { root ${TREES}; autoindex on; autoindex_format json; addition_types application/json;
    add_before_body /floor/head.html; add_after_body /floor/foot.html; add_header Content-Type text/html; }`;

function nginxWith(location, { gzip, ...options }) {
  return startSite({
    log: false,
    snippet: '',
    http: `sendfile on; tcp_nopush on; ${gzip ? GZIP : ''}`,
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
  floor: (gzip) => nginxWith('', { gzip, root: webRoot(FLOOR), server: FLOOR_LOCATIONS }),
  'nginx HTML': (gzip) => nginxWith('autoindex on;', { gzip }),
  fancyindex: (gzip) => nginxWith('fancyindex on;', { gzip, main: loadModule('fancyindex') }),
  Caddy: (gzip) => zipped(startCaddy, gzip),
  'serve-index': (gzip) => zipped(() => startNodeServer('serve-index'), gzip),
  'http-server': (gzip) => zipped(() => startNodeServer('http-server'), gzip),
};

export async function startWithSidecar() {
  const { origin } = await startCli(['sidecar', TREES, '--port', '0', '--quiet']);
  return nginxWith(
    `${LISTING} ${include('sidecar')} set $autoindex_sidecar ${new URL(origin).host};`,
    { snippet: include('server') },
  );
}
