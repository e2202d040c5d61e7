// `serve --manage`, `sidecar --manage`, and what doctor says of their configs.
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../scripts/project.mjs';
import { documentedBlock } from '../support/documented.js';
import { BROWSER, basic } from '../support/http.js';
import { contentOf, writerAt } from '../support/manage.js';
import { passwordFile, webRoot } from '../support/nginx.js';
import { runCli, runToEnd, startCli } from '../support/processes.js';
import { startHandler, startTeamShare } from '../support/team-share.js';
import { expect, test } from '../support/test.js';
import { scratch, tree } from '../support/trees.js';
import { WRITER } from '../support/uploads.js';

test('serve --manage prints a login, needs it for all but links, and logs no token', async () => {
  const [dir, env] = [tree({ 'a.txt': 'a' }), { XDG_STATE_HOME: scratch() }];
  const server = await startCli(['serve', dir, '--manage', '--port', '0'], { env });
  const [, user, password] = /Sign in as user (\S+) with password (\S+)/.exec(server.output);
  expect(server.output).toContain(env.XDG_STATE_HOME);
  for (const path of ['/', '/a.txt', '/_autoindex/manage/trash', '/_autoindex/manage/s/../trash'])
    expect((await server.get(path)).status, path).toBe(401);
  const writer = writerAt(server.origin, '/_autoindex/manage/', basic(`${user}:${password}`));
  expect(await writer.upload('b.html', 'b')).toBe('stored');
  const { link } = await writer.order({ action: 'share', path: '/b.html', days: 1 });
  expect((await server.get(`/_autoindex/manage/${link.url}b.html`)).text).toBe('b');
  await server.until(() => server.output.includes('s/TOKEN/b.html'));
  expect(server.output).toContain(`${user} upload /b.html`);
  expect(server.output).not.toContain(link.url);

  const second = await runCli(['serve', dir, '--manage', '--port', '0'], { env });
  expect(second).toMatchObject({ code: 1, output: expect.stringContaining('Only one process') });
});

test('sidecar --manage believes a user only over its own socket or with the secret', async () => {
  const [dir, secret] = [scratch(), 's'.repeat(16)];
  const start = ['sidecar', dir, '--manage', '--state', scratch(), '--port', '0'];
  expect(await runCli(start)).toMatchObject({
    code: 2,
    output: expect.stringContaining('--socket PATH or --secret-file'),
  });
  const files = tree({ short: 'abc', good: `${secret}\n` });
  expect((await runCli([...start, '--secret-file', join(files, 'short')])).output).toContain(
    'at least 16',
  );

  const { origin } = await startCli([...start, '--secret-file', join(files, 'good')]);
  const mkdir = async (headers, base = '/m/') =>
    (await writerAt(origin, base, headers).orders([{ action: 'mkdir', path: '/new' }])).status;
  const [user, proof] = [{ 'x-dirlight-user': 'writer' }, { 'x-dirlight-secret': secret }];
  expect([
    await mkdir(user),
    await mkdir({ ...user, 'x-dirlight-secret': 'wrong' }),
    await mkdir(proof),
  ]).toEqual([403, 403, 403]);
  expect(await mkdir({ ...user, ...proof }, '/m/s/x/../../')).toBe(404);
  expect(contentOf(dir)).toEqual({});
  expect(await mkdir({ ...user, ...proof })).toBe(200);

  const socket = join(scratch(), 'socket');
  await startHandler(scratch(), socket);
  expect(statSync(socket).mode & 0o777).toBe(0o660);
});

for (const isOverlay of [false, true]) {
  test(`the recipe is safe, with ${isOverlay ? 'the overlay' : 'listing.conf'}`, async () => {
    const site = await startTeamShare({ 'a.txt': 'a' }, { isOverlay });
    expect(await runCli(['doctor', '--config', site.config])).toMatchObject({ code: 0 });
    for (const name of ['a.html', 'a.svg', 'a.xhtml', 'a.rss']) {
      expect(await site.upload(name, '<script/>')).toBe('stored');
      const { headers } = await site.get(`/team/${name}`, { ...BROWSER, ...basic(WRITER) });
      expect(headers['content-type']).toMatch(/^text\/plain|octet-stream/);
    }
    const forged = { 'x-dirlight-user': 'writer', ...basic('writer:wrong') };
    for (const path of [
      'trash',
      's/../trash',
      'trash/../s/x',
      's/trash',
      's/x/%2e%2e/%2e%2e/trash',
    ])
      expect((await site.get(`/team-manage/${path}`, forged)).status, path).not.toBe(200);
    const { link } = await site.order({ action: 'share', path: '/a.txt', days: 1 });
    expect((await site.get(`/team-manage/${link.url}a.txt`)).text).toBe('a');
    await site.handler.restart(() => site.get(`/team-manage/${link.url}`));
    expect([...site.requests(), ...site.errors()].join()).not.toContain(link.url);
  });
}

test('the commands for a script work as they are written', async () => {
  const site = await startTeamShare();
  const script = documentedBlock('docs/managing.md', 'From a script', 'sh').replaceAll(
    '-fu writer',
    `-sfu ${WRITER}`,
  );
  const options = { cwd: tree({ 'a.pdf': 'report' }), env: { URL: `${site.origin}/team-manage` } };
  expect(await runToEnd('sh', ['-ec', script], options)).toEqual({
    code: 0,
    output: expect.not.stringContaining('error'),
  });
  expect(site.content()).toEqual({ 'reports/b.pdf': 'report' });
});

const MANAGED = 'include /etc/nginx/dirlight/managed.conf;';
const inside = (text) => [MANAGED, `${MANAGED} ${text}`];
const beside = (text) => ['charset utf-8;', `charset utf-8; ${text}`];

for (const [said, [from, to]] of Object.entries({
  'is closed by "deny all"': inside('location /team/hr/ { deny all; }'),
  'has other access rules': beside(
    'location /team/hr/ { root /srv; auth_basic hr; auth_basic_user_file /dev/null; }',
  ),
  'gives its files to "fastcgi_pass"': inside('location ~ \\.php$ { fastcgi_pass unix:/none; }'),
  'an uploaded page may run': inside('types { text/html htmx; }'),
  'not in a "location ^~"': ['location ^~ /team/', 'location /team/'],
  'no location includes managed.conf': [MANAGED, ''],
  'also sends the files': beside('location /all/ { alias /srv/; }'),
  'anyone can choose that name': [/auth_basic "Team";(?=\s+\S+ \S+\s+proxy)/, ''],
  "passes a visitor's own X-Dirlight-User": ['proxy_set_header X-Dirlight-User "";', ''],
})) {
  test(`the handler does not start where a location ${said}`, async () => {
    const above = tree({ 'team/hr/': {} });
    const text = documentedBlock('docs/managing.md', 'A team share')
      .replace(from, () => to)
      .replaceAll('/etc/nginx/dirlight', join(ROOT, 'nginx'))
      .replaceAll('/etc/nginx/team.htpasswd', passwordFile(WRITER))
      .replaceAll('/var/www/html', webRoot())
      .replaceAll('/srv', above);
    const config = join(tree({ 'nginx.conf': `events {} http { ${text} }` }), 'nginx.conf');
    const places = ['--config', config, '--socket', join(scratch(), 's'), '--state', scratch()];
    const refusal = { code: 1, output: expect.stringContaining(said) };
    expect(await runCli(['sidecar', join(above, 'team'), '--manage', ...places])).toEqual(refusal);
    if (said !== 'also sends the files')
      expect(await runCli(['doctor', '--config', config])).toEqual(refusal);
  });
}
