// `npm run smoke`: the steps of steps.js in Firefox and WebKitGTK, on real nginx. It is not part of CI.
// DIRLIGHT_FIREFOX names another Firefox, such as the oldest that is supported.

import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { longLog } from '../../scripts/demo/demo-data.mjs';
import { landscape } from '../../scripts/demo/demo-media.mjs';
import { requireTool } from '../../scripts/test/allowed-tools.mjs';
import { pythonZip } from '../support/archives.js';
import { cleanUp } from '../support/cleanup.js';
import { readProjectFile } from '../support/documented.js';
import { fixture } from '../support/fixtures.js';
import { formulasAsMarkdown } from '../support/formulas.js';
import { serveApp } from '../support/http.js';
import { startApp } from '../support/manage.js';
import { LISTING, startSite, webRoot } from '../support/nginx.js';
import { launch } from '../support/processes.js';
import { inCodePage } from '../support/saved-as.js';
import { buildIndex } from '../support/search-index.js';
import { scratch, tree, writeNumbered } from '../support/trees.js';

/** Firefox's own services get a proxy that hangs up, so that it stays on loopback. */
async function offlineProfile() {
  const { port } = new URL((await serveApp((_, res) => res.destroy())).origin);
  const proxy = { type: 1, http: '127.0.0.1', http_port: +port, ssl: '127.0.0.1', ssl_port: +port };
  const lines = Object.entries(proxy).map(
    ([key, value]) => `user_pref("network.proxy.${key}", ${JSON.stringify(value)});\n`,
  );
  return tree({ 'user.js': lines.join('') });
}

const BROWSERS = {
  Firefox: async (url, env) =>
    launch('firefox-esr', ['--profile', await offlineProfile(), '--kiosk', url], { env }),
  WebKitGTK: (url, env) => launch('MiniBrowser', [url], { env }),
};

/** Xvfb keeps its pixels in a file. */
async function startScreen() {
  const folder = scratch();
  const screen = launch('Xvfb', ['-displayfd', '1', '-nolisten', 'tcp', '-fbdir', folder]);
  await screen.until(() => /^\d+$/m.test(screen.output));
  return {
    DISPLAY: `:${/^\d+$/m.exec(screen.output)}`,
    look() {
      const pixels = readFileSync(`${folder}/Xvfb_screen0`);
      const hash = createHash('sha1').update(pixels).digest('hex');
      return JSON.stringify({ hash, sum: pixels.reduce((sum, byte) => sum + byte, 0) });
    },
  };
}

const PLUGINS = ['font-plugin.js', 'aria2-plugin.js'];

const CONFIG = {
  searchIndex: '/pool/',
  folders: { '/fonts/': { plugins: PLUGINS.map((name) => `custom/${name}`) } },
};

const FILES = {
  'smoke.html':
    '<!doctype html><iframe width="780" height="500"></iframe><script type="module" src="steps.js"></script>',
  'steps.js': readFileSync(new URL('steps.js', import.meta.url)),
  'd/README.md': '> [!WARNING]\n> Hot.',
  'd/k-1.0.zip': 'release',
  'd/k-1.0-rc1.zip': '',
  'd/SHA512SUMS': `${createHash('sha512').update('release').digest('hex')}  k-1.0.zip\n`,
  'd/old.txt': inCodePage('Описание файла', 'cp1251'),
  'd/a.png': landscape(0, 30, 20),
  'd/in.jar': pythonZip("z.writestr('a.txt', 'Inside')"),
  'd/a.log.gz': gzipSync('Packed'),
  'd/long.log.gz': gzipSync(longLog()),
  'd/a.csv': 'place,rain\na,10\nb,9.5\n',
  'd/sales.xlsx': fixture('sales.xlsx'),
  'd/report.docx': fixture('report.docx'),
  'd/math.md': 'So $x^2$.',
  'd/marks.md': formulasAsMarkdown(),
  'formulas.js': readFileSync(new URL('../support/formulas.js', import.meta.url)),
  'd/small/a': 'a',
  'pool/a/kiln-1.2.iso': { size: 7e8, mtime: 1.7e9 },
  'pool/b/deep/kiln-1.10.iso': { size: 9e8 },
  'fonts/Sans.ttf': readFileSync(requireTool('DejaVuSansCondensed', 'font')),
  ...Object.fromEntries(
    PLUGINS.map((name) => [`_autoindex/custom/${name}`, readProjectFile(`docs/examples/${name}`)]),
  ),
};

async function resultsIn(start) {
  let report;
  const reported = new Promise((resolve) => {
    report = resolve;
  });
  const { DISPLAY, look } = await startScreen();
  const listener = await serveApp(async (req, res) =>
    res.end(req.url === '/pixels' ? look() : report(JSON.parse(await text(req)))),
  );
  const root = webRoot(FILES, CONFIG);
  await buildIndex(`${root}/pool`);
  const app = await startApp({ 'Clients/offer.txt': 'Offer' });
  writeNumbered(`${root}/d/big`, 2000);
  const site = await startSite({
    root,
    http: `add_header Content-Security-Policy "default-src 'self'" always;`,
    server: `location / { ${LISTING} } location ~ ^/(report|pixels)$ { proxy_pass ${listener.origin}; }
      location /team { proxy_set_header Host $http_host; client_max_body_size 0; proxy_pass ${app.origin}; }`,
  });
  await start(`${site.origin}/smoke.html`, { DISPLAY, HOME: scratch() });
  return Promise.race([reported, sleep(240_000, [['reports', 'It never did.']], { ref: false })]);
}

for (const [browser, start] of Object.entries(BROWSERS)) {
  for (const [step, problem] of await resultsIn(start).finally(cleanUp)) {
    console.log(`${problem ? 'FAILED' : 'ok'}  ${browser} ${step}  ${problem}`);
    if (problem) process.exitCode = 1;
  }
}
