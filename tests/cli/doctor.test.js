import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readProjectFile } from '../support/documented.js';
import { freePort } from '../support/http.js';
import {
  CLASSIC,
  include,
  LISTING,
  OVERLAID,
  passwordFile,
  runNginx,
  startSite,
} from '../support/nginx.js';
import { runCli, startCli } from '../support/processes.js';
import { expect, test } from '../support/test.js';
import { scratch } from '../support/trees.js';

const files = { 'media/sub/a.txt': '' };
const remove = (name) => (root) => rmSync(join(root, '_autoindex', name), { recursive: true });

function ageHeader(root) {
  const path = join(root, '_autoindex/_header.html');
  writeFileSync(path, readFileSync(path, 'utf8').replace(/Dirlight [\d.]+/, 'Dirlight 0.0.1'));
}

/** nginx starts, since another server block has the include. */
const WITHOUT_SERVER_CONF = {
  snippet: '',
  get http() {
    return `server { listen unix:${scratch()}/other.sock; ${include('server')} }`;
  },
};

/** What is wrong: how to set it up, and what doctor must name as cause and fix. */
const FAULTS = {
  'missing assets': [{ spoil: remove('assets') }, /asset .* is not found.*dirlight install/s],
  'assets behind a rule that the listing lifts': [
    { server: `deny all; location /media/ { allow all; ${LISTING} }` },
    /asset .* is refused.*Move "auth_basic" or "deny"/s,
  ],
  'a wrong MIME type': [{ mime: false }, /wrong MIME type, text\/plain.*include mime\.types;/s],
  'a missing header': [{ spoil: remove('_header.html') }, /header is missing.*root WEBROOT/s],
  'a missing footer': [{ spoil: remove('_footer.html') }, /footer is missing.*dirlight install/s],
  'a server without a root': [
    (root) => ({ serverRoot: '/nowhere', server: `location / { root ${root}; ${LISTING} }` }),
    /header is missing.*server block itself/s,
  ],
  'raw JSON': [{ server: 'autoindex on; autoindex_format json;' }, /raw JSON.*listing\.conf/s],
  'a plain listing': [{ server: 'autoindex on;' }, /plain listing.*listing\.conf/s],
  'two Content-Type headers': [
    CLASSIC,
    /two Content-Type headers.*Remove "add_header Content-Type"/s,
  ],
  'a 403': [{ server: '' }, /403 Forbidden.*listing\.conf/s],
  'an index.html': [
    { files: { 'media/index.html': 'Welcome' } },
    /index\.html.*in the way.*autoindex_always_list/s,
  ],
  'an index file of another name': [
    {
      files: { 'media/start.html': 'Welcome' },
      server: `index start.html; location / { ${LISTING} }`,
    },
    /file that "index" or "try_files" names is in the way/,
  ],
  'a server block without server.conf': [
    WITHOUT_SERVER_CONF,
    /folder exists.*not include server\.conf/,
  ],
  'the same below an alias': [
    (root) => ({
      ...WITHOUT_SERVER_CONF,
      files: {},
      server: `location /media/ { alias ${root}/media/; ${LISTING} }`,
    }),
    /either this server block lacks server\.conf/,
  ],
  'a missing folder': [{ files: {} }, /404: it finds no such folder/],
  "an application's fallback page": [
    { files: { 'index.html': '<title>Shop</title>' }, server: 'try_files $uri /index.html;' },
    /other page, "Shop", and a made-up name gets a page too[^\n]*URL\.\n/,
  ],
  'a redirect to a login page': [
    { server: `location = /login { return 200 "Log in"; } location / { return 302 /login; }` },
    /redirects to http:\S+\/login\..*--header "Cookie/s,
  ],
  'a login page in place of every URL': [
    { server: 'location / { default_type text/html; return 200 "<title>Log in</title>"; }' },
    /other page, "Log in".*--header "Cookie/s,
  ],
  "another site's page": [
    {
      snippet: '',
      server:
        'location = /media/ { default_type text/html; return 200 "<title>Index of /media</title><table>"; }',
    },
    /other page, "Index of \/media": no location with listing\.conf.*another server block/,
  ],
  'mixed versions': [{ spoil: ageHeader }, /assets are version 0\.0\.1.*nginx -s reload/s],
  'a sidecar that is down': [
    {
      server: `location / { ${LISTING} ${include('sidecar')} set $autoindex_sidecar unix:/nonexistent/socket:; }`,
    },
    /sidecar is down.*dirlight sidecar/s,
  ],
};

for (const [name, [setUp, diagnosis]] of Object.entries(FAULTS)) {
  test(`doctor diagnoses ${name}`, async () => {
    const options = typeof setUp === 'function' ? setUp((await startSite({ files })).root) : setUp;
    const site = await startSite({ files, ...options });
    options.spoil?.(site.root);
    expect(await runCli(['doctor', `${site.origin}/media/`])).toEqual({
      code: 1,
      output: expect.stringMatching(diagnosis),
    });
  });
}

const declared = (body) => `const AUTOINDEX_CONFIG = {\n  ${body}\n};\n`;
const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');

/** A config as it was saved, and what doctor says of it. */
const CONFIGS = [
  [declared('siteTitle: “Files”,'), /has curly quotes.*line 2/],
  [declared("siteTitle: 'Files’,"), /has curly quotes.*line 2/],
  ["export default { siteTitle: 'Files' };", /written as a module/],
  [`export ${declared('')}`, /written as a module/],
  ["module.exports = { siteTitle: 'Files' };", /does not declare AUTOINDEX_CONFIG/],
  ['// AUTOINDEX_CONFIG\nconst CONFIG = {};', /does not declare AUTOINDEX_CONFIG/],
  ['{\n  "siteTitle": "Files"\n}', /not a valid script.*const AUTOINDEX_CONFIG/s],
  [declared('a: 1\n  b: 2'), /not a valid script.*line 3/],
  [Buffer.from(declared("siteTitle: 'Bücher',"), 'latin1'), /not UTF-8.*line 2.*Save it as UTF-8/s],
  [declared("siteTitle: 'X', // mine\n  theme: dark"), /has dark without quotes.*line 3/],
  [declared('showCredits: True,'), /has True without quotes/],
  [`\`\`\`js\n${declared('')}\`\`\``, /code fences/],
  [
    `const mine = 'a, b: c}';\n${declared('theme: mine, formatLabel: ({ name: n }) => n')}`,
    /is healthy/,
  ],
  [readProjectFile('_autoindex/_autoindex-config.sample.js'), /is healthy/],
  [readProjectFile('docs/examples/blog-config.js'), /is healthy/],
  [utf16(declared('siteTitle: „Bücher“')), /has curly quotes/],
  [Buffer.from(`// Bücher\n${declared('')}`, 'latin1'), /is healthy/],
  [declared("siteTitle: 'The “best” Bücher',"), /is healthy/],
  [`\ufeff${declared('')}`.replaceAll('\n', '\r\n'), /is healthy/],
  [utf16(declared("siteTitle: 'Bücher'")), /is healthy/],
  ['window.AUTOINDEX_CONFIG = {}; process.exit(7);', /is healthy/],
  ['', /is healthy/],
];

test('doctor names what is wrong with a config, by URL and on disk, and never runs it', async () => {
  const [site, overlaid] = [await startSite({ files }), await startSite({ files, ...OVERLAID })];
  const conf = join(scratch(), 'nginx.conf');
  writeFileSync(
    conf,
    `http { include /etc/nginx/mime.types; server { root ${site.root}; ${include('server')} location / { ${LISTING} } } }`,
  );
  for (const [config, diagnosis] of CONFIGS) {
    for (const { root } of [site, overlaid])
      writeFileSync(join(root, '_autoindex/_autoindex-config.js'), config);
    for (const args of [[site.origin], [overlaid.origin], ['--config', conf]]) {
      expect(await runCli(['doctor', ...args]), `${config}`).toEqual({
        code: diagnosis.source === 'is healthy' ? 0 : 1,
        output: expect.stringMatching(diagnosis),
      });
    }
  }
});

test('doctor diagnoses a root without server.conf', async () => {
  const site = await startSite(WITHOUT_SERVER_CONF);
  expect((await runCli(['doctor', site.origin])).output).toMatch(/does not include server\.conf/);
});

test('doctor diagnoses a redirect to an inner port', async () => {
  const site = await startSite({ files, server: `location /media/ { ${LISTING} }` });
  const port = await freePort();
  await runNginx(
    `server { listen 127.0.0.1:${port}; location / { proxy_pass ${site.origin}; proxy_redirect off; } }`,
  );
  for (const path of ['/media', '/media/']) {
    const expected = new RegExp(
      `redirects to ${site.origin}, an inner port.*absolute_redirect off;`,
      's',
    );
    expect(await runCli(['doctor', `http://127.0.0.1:${port}${path}`])).toEqual({
      code: 1,
      output: expect.stringMatching(expected),
    });
  }
});

test('doctor diagnoses a sidecar on the wrong folder, and a server that is down', async () => {
  const sidecar = await startCli(['sidecar', scratch(), '--port', '0']);
  const site = await startSite({
    files,
    server: `location / { ${LISTING} ${include('sidecar')} set $autoindex_sidecar ${new URL(sidecar.origin).host}; }`,
  });
  expect((await runCli(['doctor', `${site.origin}/media/`])).output).toContain('--prefix');
  await site.process.stop();
  expect(await runCli(['doctor', site.origin])).toEqual({
    code: 1,
    output: expect.stringContaining('ECONNREFUSED'),
  });
});

test('advice alone is no failure, and credentials are passed but not printed', async () => {
  const site = await startSite({
    files,
    server: `auth_basic x; auth_basic_user_file ${passwordFile('me:s@cret')}; location / { ${LISTING} }`,
  });
  expect(await runCli(['doctor', `${site.origin}/media`])).toEqual({
    code: 1,
    output: expect.stringContaining('--user'),
  });
  for (const args of [
    [`${site.origin}/media`, '--user', 'me:s@cret'],
    [site.origin.replace('//', '//me:s%40cret@')],
  ]) {
    const { code, output } = await runCli(['doctor', ...args]);
    expect([code, output.includes('cret')]).toEqual([0, false]);
    expect(output).toMatch(/Advice:.*compression.*gzip on;.*healthy/s);
  }
});

test('both engines of serve are healthy', async () => {
  for (const engine of ['nginx', 'node']) {
    const { origin } = await startCli(['serve', scratch(), '--port', '0', '--engine', engine]);
    expect(await runCli(['doctor', origin])).toEqual({
      code: 0,
      output: `${origin}/ is healthy.\n`,
    });
  }
});
