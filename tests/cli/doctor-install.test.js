// What doctor says of installs that are outdated, pasted twice, or only partly in force.
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { manifest, ROOT } from '../../scripts/project.mjs';
import {
  include,
  LISTING,
  OVERLAID,
  OVERLAID_WITH_ASSETS,
  startSite,
  webRoot,
} from '../support/nginx.js';
import { runCli } from '../support/processes.js';
import { installedBy, RELEASES, released } from '../support/released.js';
import { expect, test } from '../support/test.js';
import { scratch, tree } from '../support/trees.js';

const bothModes = (site) =>
  Promise.all(
    [['--config', join(site.home, 'nginx.conf')], [`${site.origin}/`]].map((args) =>
      runCli(['doctor', ...args]),
    ),
  );

const from = (folder, listing = folder) => ({
  snippet: `include ${folder}/server.conf;`,
  server: `location / { include ${listing}/listing.conf; }`,
});

function examine(server, { files, http = '' } = {}) {
  const text = `events {} http { ${http} server { root ${webRoot(files)}; charset utf-8;\n${server} } }`;
  return runCli(['doctor', '--config', join(tree({ 'nginx.conf': text }), 'nginx.conf')]);
}

const says = (code, pattern) => ({ code, output: expect.stringMatching(pattern) });

for (const commit of RELEASES) {
  test(`the snippets of ${commit} are a fault, under today's page or their own`, async () => {
    const { root, snippets } = installedBy(commit);
    for (const page of [root, webRoot()]) {
      const site = await startSite({ root: page, ...from(snippets) });
      for (const result of await bothModes(site))
        expect(result).toEqual(says(1, /outdated|(?:snippets of|assets are) version 0\.[12]\.0/));
    }
  });

  test(`the snippets of ${commit} are known by their directives alone`, async () => {
    const folder = join(released(commit), 'nginx');
    const bare = (path) => readFileSync(path, 'utf8').replace(/^#.*\n/gm, '');
    const names = ['listing.conf', 'server.conf'];
    for (const name of names)
      writeFileSync(join(folder, `my-${name}`), bare(join(folder, name)).replaceAll('\n', '\r\n'));
    const { code, output } = await examine(
      `include ${folder}/my-server.conf; location / { include ${folder}/my-listing.conf; }`,
    );
    // A snippet may be the same today, but for its comments.
    const directives = (path) =>
      bare(path)
        .match(/^ *[^#\s].*/gm)
        .join();
    const changed = names.filter(
      (name) => directives(join(folder, name)) !== directives(join(ROOT, 'nginx', name)),
    );
    expect([code, output.match(/(?<=my-)\S+(?= is outdated:)/g).sort()]).toEqual([1, changed]);
  });
}

test('a snippet or a page that only claims the current version is a fault', async () => {
  const folder = scratch();
  cpSync(join(ROOT, 'nginx'), folder, { recursive: true });
  const path = join(folder, 'server.conf');
  writeFileSync(path, readFileSync(path, 'utf8').replace(/(?<=snippet-id.*200 ")\w+/, 'other'));
  for (const result of await bothModes(await startSite(from(folder))))
    expect(result).toEqual(says(1, /outdated/));

  const site = await startSite(OVERLAID_WITH_ASSETS);
  const script = join(site.root, '_autoindex/overlay.js');
  writeFileSync(script, `${readFileSync(script, 'utf8')};`);
  rmSync(`${script}.gz`);
  for (const result of await bothModes(site)) expect(result).toEqual(says(1, /page.* is outdated/));
});

test("every snippet and the page have package.json's version", async () => {
  for (const name of readdirSync(join(ROOT, 'nginx')))
    expect(readFileSync(join(ROOT, 'nginx', name), 'utf8')).toContain(
      `# Dirlight ${manifest.version}. `,
    );
  const site = await startSite();
  expect((await site.get('/_autoindex/snippet-version')).text).toBe(`${manifest.version}\n`);
});

test("an overlay that serves the install's record or snippets is a fault", async () => {
  const root = scratch();
  await runCli(['install', root]);
  for (const result of await bothModes(await startSite({ ...OVERLAID, root })))
    expect(result).toEqual(says(1, /\.dirlight-install\.json.*Include assets\.conf/s));
  for (const result of await bothModes(await startSite({ ...OVERLAID_WITH_ASSETS, root })))
    expect(result.code).toBe(0);
});

const LISTED = `${include('server')} location / { ${LISTING} }`;

for (const [name, [server, code, pattern, options]] of Object.entries({
  'a second location /': [
    `location / { try_files $uri =404; } ${LISTED}`,
    1,
    /not start.*"location \/" is a duplicate/,
  ],
  'a second root': [`root /srv; ${LISTED}`, 1, /not start.*"root \/srv" is a duplicate/],
  'a server in a server': [`server { ${LISTED} }`, 1, /not start.*inside another/],
  'both server.conf and assets.conf': [`${include('assets')} ${LISTED}`, 1, /not start.*duplicate/],
  'a server beside the default one': [
    LISTED,
    0,
    /No request reaches/,
    { http: 'server { listen 80 default_server; }' },
  ],
  'a welcome page': [
    `index index.html index.nginx-debian.html; ${LISTED}`,
    0,
    /\/ is not listed.*index\.nginx-debian\.html/,
    { files: { 'index.nginx-debian.html': '' } },
  ],
  'a header for shared caches': [
    `add_header Cache-Control "public, s-maxage=14400"; ${LISTED}`,
    1,
    /shared cache.*overlay/s,
  ],
  'a header for a CDN': [`add_header CDN-Cache-Control max-age=60; ${LISTED}`, 1, /shared cache/],
  'a header for browsers alone': [
    `add_header Cache-Control "private, max-age=60"; ${LISTED}`,
    0,
    /^\S+ is healthy/,
  ],
  'listings that stay plain': [
    `autoindex on; ${include('server')} location /a/ { ${LISTING} } location /b/ {}`,
    0,
    /the rest of the server nginx's plain listing.*"location \/b\/" nginx's plain/s,
  ],
})) {
  test(`doctor --config judges ${name}`, async () => {
    expect(await examine(server, options)).toEqual(says(code, pattern));
  });
}
