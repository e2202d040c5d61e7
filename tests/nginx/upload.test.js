import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { documentedBlock, runDocumented } from '../support/documented.js';
import { BROWSER, basic } from '../support/http.js';
import { include, LISTING, passwordFile, startSite, webRoot } from '../support/nginx.js';
import { expect, test } from '../support/test.js';
import { AWKWARD_FILES, scratch, tree } from '../support/trees.js';
import { startUploadSite, uploadSnippets, WRITABLE, WRITER } from '../support/uploads.js';

const put = async (site, path, body = 'new', headers = basic(WRITER)) =>
  (await site.get(path, headers, { method: 'PUT', body })).status;
const mkcol = async (site, path) =>
  (await site.get(path, basic(WRITER), { method: 'MKCOL' })).status;
const inbox = (site) => readdirSync(join(site.root, 'inbox')).sort();

test('a writer stores every awkward name, and makes folders', async () => {
  const site = await startUploadSite();
  expect(await mkcol(site, '/inbox/a%3Fb/')).toBe(201);
  for (const name of AWKWARD_FILES) {
    expect(await put(site, `/inbox/a%3Fb/${encodeURIComponent(name)}`, name), name).toBe(201);
    expect(readFileSync(join(site.root, 'inbox/a?b', name), 'utf8')).toBe(name);
  }
  expect(site.errors().filter((line) => !line.includes('buffered to a temporary file'))).toEqual(
    [],
  );
});

test('without a password file, or the password, nobody writes', async () => {
  const files = { 'inbox/': WRITABLE };
  for (const setting of [
    '',
    'set $autoindex_writers /no/such/file;',
    `set $autoindex_writers ${passwordFile()};`,
  ]) {
    const site = await startSite({
      files,
      server: `satisfy any; allow all; location /inbox/ { ${LISTING} ${include('upload')} ${setting} }`,
    });
    for (const status of [
      await put(site, '/inbox/a', 'x', {}),
      await put(site, '/inbox/a'),
      await mkcol(site, '/inbox/d/'),
    ]) {
      expect([401, 403]).toContain(status);
    }
    expect(inbox(site)).toEqual([]);
  }
  const site = await startUploadSite({
    files: { 'inbox/taken': 'old' },
    before: 'merge_slashes off; rewrite ^/old(/.*) $1;',
  });
  expect([
    await put(site, '/inbox/a', 'x', basic('writer:wrong')),
    await put(site, '/inbox/taken', 'x', {}),
  ]).toEqual([401, 401]);
  for (let slashes = 1; slashes < 12; slashes++)
    await put(site, `/old/inbox${'/'.repeat(slashes)}a`, 'x', {});
  expect(inbox(site)).toEqual(['taken']);
});

test('nothing is replaced, moved or deleted, and other places stay read-only', async () => {
  const site = await startUploadSite({
    files: {
      'inbox/taken': 'old',
      'inbox/dir/': WRITABLE,
      'inbox/nested/': WRITABLE,
      'other/': WRITABLE,
    },
    inside: 'location /inbox/nested/ {}',
  });
  expect([
    await put(site, '/inbox/taken'),
    await put(site, '/inbox/dir'),
    await mkcol(site, '/inbox/dir/'),
    await put(site, '/inbox/'),
  ]).toEqual([409, 409, 409, 409]);
  for (const method of ['DELETE', 'MOVE', 'COPY', 'POST']) {
    expect(
      (await site.get('/inbox/taken', { ...basic(WRITER), destination: '/inbox/b' }, { method }))
        .status,
    ).toBe(405);
  }
  for (const path of ['/other/a', '/inbox/../other/a', '/inbox/nested/a'])
    expect(await put(site, path)).toBe(405);
  expect(readFileSync(join(site.root, 'inbox/taken'), 'utf8')).toBe('old');
});

test("the location's own rules bind writers too", async () => {
  for (const inside of ['deny all;', 'if ($request_method = PUT) { return 403; }']) {
    expect(await put(await startUploadSite({ inside }), '/inbox/a')).toBe(403);
  }
});

test('reserved names are refused, and what could run script is plain text', async () => {
  const root = webRoot({ './': WRITABLE, '_autoindex/': WRITABLE });
  const site = await startSite({
    root,
    server: `add_header X-Mine yes; default_type text/html; location / { ${uploadSnippets()} }`,
  });
  for (const path of [
    '/.htaccess',
    '/%2eenv',
    '/index.html',
    '/INDEX.php',
    '/default.htm',
    '/_autoindex',
    '/a/_autoindex/x',
    '/_autoindex/_autoindex-config.js',
    '/_autoindex/new.js',
  ]) {
    expect([403, 405], path).toContain(await put(site, path));
  }
  for (const path of ['/.git/', '/index.html/']) expect(await mkcol(site, path)).toBe(403);
  expect([readdirSync(root), existsSync(join(root, '_autoindex/_autoindex-config.js'))]).toEqual([
    ['_autoindex'],
    false,
  ]);

  for (const name of [
    'a.html',
    'b.HTM',
    'c.svg',
    'd.svgz',
    'e.xhtml',
    'f.xml',
    'g.js',
    'h.rss',
    'bare',
  ]) {
    await put(site, `/${name}`, '<script>1</script>');
    const { headers } = await site.get(`/${name}`);
    expect(headers).toMatchObject({
      'x-mine': 'yes',
      'content-type': expect.stringMatching(/^text\/plain|octet-stream/),
    });
  }
  expect((await site.get('/', BROWSER)).headers).toMatchObject({
    'x-mine': 'yes',
    'content-type': 'text/html; charset=utf-8',
  });
});

test('pictures, sound, video, PDF and JSON keep their types', async () => {
  const types = {
    application: 'json pdf',
    audio: 'flac m4a:mp4 mp3:mpeg opus:ogg wav',
    image: 'avif bmp gif jpg:jpeg png webp',
    text: 'md:plain',
    video: 'm4v:mp4 mov:quicktime webm',
  };
  const site = await startUploadSite();
  for (const [kind, names] of Object.entries(types)) {
    for (const [extension, subtype = extension] of names
      .split(' ')
      .map((name) => name.split(':'))) {
      await put(site, `/inbox/a.${extension}`);
      expect((await site.get(`/inbox/a.${extension}`)).headers['content-type']).toBe(
        `${kind}/${subtype}`,
      );
    }
  }
});

test('a new file is readable by all, and is at once known to be taken', async () => {
  const site = await startUploadSite({
    inside: 'open_file_cache max=9; open_file_cache_errors on;',
  });
  expect([await put(site, '/inbox/a'), await put(site, '/inbox/a')]).toEqual([201, 409]);
  expect(statSync(join(site.root, 'inbox/a')).mode & 0o777).toBe(0o644);
});

test('an alias with numbered captures takes uploads, and a missing password file is no warning', async () => {
  const dir = tree({ 'in/': WRITABLE });
  const site = await startSite({
    server: `location ~ ^/a/(.*)$ { alias ${dir}/$1; ${uploadSnippets()} } location /b/ { ${LISTING} ${include('upload')} }`,
  });
  expect([await put(site, '/a/in/new'), await put(site, '/b/new')]).toEqual([201, 403]);
  expect(readFileSync(join(dir, 'in/new'), 'utf8')).toBe('new');
  expect(site.errors().filter((line) => !line.includes('temporary file'))).toEqual([]);
});

test('an upload that is cut off leaves nothing', async () => {
  const temp = join(scratch(), 'temp');
  const site = await startUploadSite({ inside: `client_body_temp_path ${temp};` });
  const upload = request(`${site.origin}/inbox/half`, {
    method: 'PUT',
    headers: { ...basic(WRITER), 'content-length': 900_000 },
  });
  upload.write(Buffer.alloc(400_000));
  await expect.poll(() => readdirSync(temp)).toHaveLength(1);
  expect(inbox(site)).toEqual([]);
  await once(upload.destroy(), 'error');
  await expect.poll(() => readdirSync(temp)).toEqual([]);
  expect(inbox(site)).toEqual([]);
});

test('each failure has a status of its own', async () => {
  const site = await startUploadSite({
    files: { 'inbox/sealed/': { mode: 0o555 } },
    inside: 'client_max_body_size 100k;',
    diskIsSmall: true,
  });
  expect(await put(site, '/inbox/large', Buffer.alloc(200_000))).toBe(413);
  expect(await put(site, '/inbox/full', Buffer.alloc(90_000))).toBe(507);
  expect([await put(site, '/inbox/sealed/a'), await put(site, '/inbox/none/a')]).toEqual([
    403, 404,
  ]);
  expect(inbox(site)).toEqual(['sealed']);
});

test('the documented config gives each folder its own writers', async () => {
  const site = await runDocumented(documentedBlock('docs/uploads.md', 'Switching uploads on'), {
    '/var/www/html': webRoot({ 'inbox/': WRITABLE, 'photos/': WRITABLE }),
    '/var/www/upload-scratch': join(scratch(), 'temp'),
    '/etc/nginx/inbox.htpasswd': passwordFile(WRITER),
    '/etc/nginx/photos.htpasswd': passwordFile('other:word'),
  });
  expect([
    await put(site, '/inbox/a'),
    await put(site, '/photos/a'),
    await put(site, '/photos/a', 'x', basic('other:word')),
  ]).toEqual([201, 401, 201]);
  expect((await site.get('/inbox/a')).text).toBe('new');
});

test('$autoindex_always_list allows index names, and the folder is still listed', async () => {
  const site = await startUploadSite({ inside: 'set $autoindex_always_list on;' });
  const statusOf = async (path) =>
    (await site.get(`/inbox/${path}`, basic(WRITER), { method: 'PUT', body: 'mine' })).status;
  for (const name of ['index.xlsx', 'default.pptx', 'index.html'])
    expect(await statusOf(name)).toBe(201);
  for (const name of ['.htaccess', '_autoindex']) expect(await statusOf(name)).toBe(403);
  expect((await site.get('/inbox/?format=json')).json).toHaveLength(3);
});
