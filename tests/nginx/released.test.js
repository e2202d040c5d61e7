// Configs under the snippets of each release and today's. What worked once must work today.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { BROWSER, basic } from '../support/http.js';
import { include, passwordFile, startSite, webRoot } from '../support/nginx.js';
import { startCli } from '../support/processes.js';
import { RELEASES, released } from '../support/released.js';
import { expect, test } from '../support/test.js';
import { WRITABLE, WRITER } from '../support/uploads.js';

const FILES = {
  'first/a.txt': 'a',
  'site/index.html': 'home',
  'files/second/b.txt': 'b',
  'files/hidden/index.html': 'home',
  'files/hidden/secret.txt': '',
  'inbox/': WRITABLE,
};

const statusOf = async (answer) => (await answer).status;
const upload = (site) => site.get('/inbox/new', basic(WRITER), { method: 'PUT', body: 'x' });

/** `@name;` includes a snippet. `works` throws unless the site does what its operator wanted. */
const CONFIGS = {
  "the README's": {
    server: 'location / { @listing; }',
    async works(site) {
      expect((await site.get('/first/', BROWSER)).text).toMatch(/<noembed.*"a\.txt"/s);
      expect(JSON.parse((await site.get('/first/?format=json')).text)).toHaveLength(1);
      expect((await site.get('/first/')).text).toContain('<a href="a.txt">');
    },
  },
  'add_header in the server block': {
    server: 'add_header X-Site yes; location / { @listing; }',
    async works(site) {
      for (const name of ['_autoindex-config.js', 'themes/paper.css'])
        expect((await site.get(`/_autoindex/${name}`)).headers['x-site']).toBe('yes');
    },
  },
  '?info of a folder with an index file': {
    server: 'location / { @listing; @sidecar; set $autoindex_sidecar SIDECAR; }',
    async works(site) {
      const { status, text } = await site.get('/site/?info');
      expect([status, JSON.parse(text)]).toMatchObject([200, { name: 'index.html', size: 4 }]);
    },
  },
  'try_files over two trees': {
    server: 'location / { try_files $uri $uri/ /files$uri /files$uri/ =404; @listing; }',
    async works(site) {
      expect((await site.get('/first/', BROWSER)).text).toContain('a.txt');
      for (const client of [{}, BROWSER])
        expect((await site.get('/second/', client)).text).toContain('<a href="b.txt">');
    },
    async today(site) {
      expect((await site.get('/hidden/')).text).toBe('home');
    },
  },
  'upload.conf alone in a nested location that lists nothing': {
    server: `location / { @listing;
      location /inbox/ { autoindex off; @upload; set $autoindex_writers WRITERS; } }`,
    async works(site) {
      expect(await statusOf(site.get('/inbox/new', {}, { method: 'PUT', body: 'x' }))).toBe(401);
      expect(await statusOf(upload(site))).toBe(201);
      expect(readFileSync(join(site.root, 'inbox/new'), 'utf8')).toBe('x');
      expect(await statusOf(upload(site))).toBe(409);
      expect(await statusOf(site.get('/inbox/'))).toBe(403);
    },
  },
};

async function start(config, includeOf) {
  const root = webRoot(FILES, {});
  const sidecar =
    config.includes('SIDECAR') && (await startCli(['sidecar', root, '--port', '0', '--quiet']));
  const server = config
    .replace(/@(\w+);/g, (_, name) => includeOf(name))
    .replace('SIDECAR', () => new URL(sidecar.origin).host)
    .replace('WRITERS', () => passwordFile(WRITER));
  return startSite({ root, server, snippet: includeOf('server') });
}

for (const [name, { server, works, today }] of Object.entries(CONFIGS)) {
  test(`${name} worked with a release, and works today`, async () => {
    const workedWith = [];
    for (const commit of RELEASES) {
      const home = released(commit);
      const site = await start(server, (snippet) => `include ${home}/nginx/${snippet}.conf;`);
      await works(site).then(
        () => workedWith.push(commit),
        () => {},
      );
    }
    expect(workedWith).toContain('f93f3fb');
    const site = await start(server, include);
    await works(site);
    await today?.(site);
  });
}
