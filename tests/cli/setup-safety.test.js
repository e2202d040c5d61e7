// Nothing that happens to `dirlight setup` leaves a config that nginx rejects.
import {
  cpSync,
  lstatSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { ROOT } from '../../scripts/project.mjs';
import { requireTool } from '../../scripts/test/allowed-tools.mjs';
import { freePort } from '../support/http.js';
import { tempPaths } from '../support/nginx.js';
import { CLI, launch, runCli, runToEnd, startCli } from '../support/processes.js';
import { installedBy } from '../support/released.js';
import { failed, LISTS, machine, machineWithSystemd, ok } from '../support/setup-machine.js';
import { expect, test } from '../support/test.js';
import { scratch, tree } from '../support/trees.js';

const KILL_AT = join(ROOT, 'tests/support/kill-at.cjs');
const GUARDED = `${LISTS} location ~ /\\.ht { deny all; }`;
const INCLUDED = ['include lists.conf;', { files: { 'lists.conf': LISTS } }];

const startDoomed = (m, more, env) =>
  launch(process.execPath, ['-r', KILL_AT, CLI, ...m.args, '--yes', ...more], {
    env: { ...m.env, ...env },
  });
const nginxTest = (m) => runToEnd('nginx', ['-t', '-p', m.etc, '-c', m.config, '-e', 'stderr']);
const strays = (m) =>
  readdirSync(m.etc, { recursive: true }).filter((name) => name.includes('dirlight'));

for (const [job, [layout, first, then, kind]] of Object.entries({
  'setting up the overlay': [[GUARDED], undefined, [], 'overlay'],
  'setting up listing.conf': [INCLUDED, undefined, [], 'page'],
  'undoing the overlay': [[GUARDED], [], ['--undo'], 'plain'],
  'undoing listing.conf': [INCLUDED, [], ['--undo'], 'plain'],
  'changing the mode': [INCLUDED, [], ['--mode', 'overlay'], 'overlay'],
})) {
  test(`after a kill at each point of ${job}, nginx accepts the config, and the next run finishes`, async () => {
    test.slow();
    const m = await machine(...layout);
    if (first) await m.setup(...first);
    const paths = [
      m.config,
      m.site,
      ...Object.keys(layout[1]?.files ?? {}).map((name) => join(m.etc, name)),
    ];
    const record = join(m.home, '.dirlight-setup.json');
    const kept = [...paths, ...(first && layout === INCLUDED ? [record] : [])].map((path) => [
      path,
      readFileSync(path),
    ]);
    await m.setup(...then);
    const [wanted, { ino }] = [m.texts(), statSync(m.site)];

    for (let point = 1; ; point++) {
      for (const [path, bytes] of kept) writeFileSync(path, bytes);
      const [, signal] = await startDoomed(m, then, { KILL_AT: point }).ended;
      if (!signal) return expect(point).toBeGreaterThan(10);
      expect(await nginxTest(m), `point ${point}`).toMatchObject({ code: 0 });
      expect(await m.setup(...then), `point ${point}`).toMatchObject({ code: 0 });
      expect([m.texts(), statSync(m.site).ino, strays(m)], `point ${point}`).toEqual([
        wanted,
        ino,
        [],
      ]);
      await m.shows(kind);
    }
  });
}

test('after a kill at each point of replacing the snippets, all are of one version', async () => {
  test.slow();
  const { root, snippets } = installedBy('f93f3fb');
  const names = ['server.conf', 'listing.conf', 'sidecar.conf'];
  const [server, ...inner] = names.map((name) => `include ${snippets}/${name};`);
  const m = await machine(`${server} location / { ${inner.join(' ')} }`, { root });
  const old = tree({});
  cpSync(snippets, old, { recursive: true });
  const textsIn = (folder) => names.map((name) => readFileSync(join(folder, name), 'utf8'));
  const ONLY = '/(?:\\.(?:server|listing|sidecar)\\.conf|\\.now|\\.paths)\\.new$|-switch$';

  for (let point = 1; ; point++) {
    cpSync(old, snippets, { recursive: true });
    const [, signal] = await startDoomed(m, ['--no-reload'], { KILL_AT: point, ONLY }).ended;
    if (!signal) return expect(point).toBeGreaterThan(10);
    expect([textsIn(old), textsIn(join(ROOT, 'nginx'))]).toContainEqual(textsIn(snippets));
    expect(await m.setup('--no-reload'), `point ${point}`).toMatchObject({ code: 0 });
    const odd = readdirSync(snippets).filter(
      (name) => !name.endsWith('.conf') || !lstatSync(join(snippets, name)).isFile(),
    );
    expect([textsIn(snippets), odd, strays(m)]).toEqual([textsIn(join(ROOT, 'nginx')), [], []]);
  }
});

const SERVICES = ['--index', '--sidecar', '--manage', '/dir/'];

for (const [job, [first, then]] of Object.entries({
  'adding the services': [[], SERVICES],
  'undoing the services': [SERVICES, ['--undo']],
}))
  test(`after a kill at each point of ${job}, nginx accepts the config, and the next run finishes`, async () => {
    test.setTimeout(600_000);
    const m = await machineWithSystemd(...INCLUDED);
    // A run that starts no service takes a third of the time.
    const quickly = (more) => m.setup('--no-reload', ...more);
    const page = join(m.home, '_autoindex/_autoindex-config.js');
    const state = () => [
      m.texts(),
      m.systemd.units(),
      readFileSync(page, 'utf8'),
      readdirSync(m.etc).sort(),
    ];
    const record = join(m.home, '.dirlight-setup.json');
    await quickly(first);
    const units = Object.keys(m.systemd.units()).map((name) => join(m.systemd.folder, name));
    const kept = [m.site, join(m.etc, 'lists.conf'), page, record, ...units].map((path) => [
      path,
      readFileSync(path),
    ]);
    await quickly(then);
    const wanted = state();

    for (let point = 1; ; point++) {
      for (const name of readdirSync(m.systemd.folder)) rmSync(join(m.systemd.folder, name));
      for (const [path, bytes] of kept) writeFileSync(path, bytes);
      const [, signal] = await startDoomed(m, ['--no-reload', ...then], { KILL_AT: point }).ended;
      if (!signal) return expect(point).toBeGreaterThan(10);
      expect(await nginxTest(m), `point ${point}`).toMatchObject({ code: 0 });
      expect(await quickly(then), `point ${point}`).toMatchObject({ code: 0 });
      expect(state(), `point ${point}`).toEqual(wanted);
    }
  });

test('a config that nginx would reject is never written, and the message has the true line', async () => {
  const m = await machine();
  writeFileSync(m.site, readFileSync(m.site, 'utf8').replace('# Our mirror', 'no_such thing;'));
  const { ctimeMs } = statSync(m.site);
  expect(await m.setup()).toEqual(
    failed(/unknown directive "no_such" in \S+sites-enabled\/default:6\n/),
  );
  expect([statSync(m.site).ctimeMs, strays(m)]).toEqual([ctimeMs, []]);
});

test('while one run is paused, a second is refused', async () => {
  const m = await machine();
  const paused = startDoomed(m, [], { KILL_AT: 5, SIGNAL: 'SIGSTOP' });
  await paused.until(() => / T /.test(readFileSync(`/proc/${paused.child.pid}/stat`, 'utf8')));
  const second = await m.setup();
  paused.child.kill('SIGCONT');
  expect([second, (await paused.ended)[0]]).toEqual([
    failed(/Another "dirlight setup" is running/),
    0,
  ]);
  await m.shows('page');
});

test('it reloads an nginx that still runs the snippets from before an upgrade', async () => {
  const m = await machine();
  await m.setup();
  await sleep(200);
  const snippet = join(m.home, 'nginx/listing.conf');
  writeFileSync(snippet, readFileSync(snippet));
  expect(await m.setup()).toEqual(
    ok(/has changed since nginx was last reloaded.*nginx is reloaded/s),
  );
  expect(await m.setup()).toEqual(ok(/Nothing to change/));
});

/** nginx, but `-V` says this. `before` is a line of shell that runs first. */
function disguised(build, before = '', name = 'nginx') {
  const content = `#!/bin/sh\nif [ "$1" = -V ]; then echo '${build}'; exit; fi\n${before}\nexec ${requireTool('nginx')} "$@"\n`;
  return join(tree({ [name]: { content, mode: 0o755 } }), name);
}

const MODULES = ['addition', 'sub', 'auth_request', 'gzip_static'].map(
  (name) => `--with-http_${name}_module`,
);

test('an nginx without the modules for the overlay is left as it is', async () => {
  const m = await machine();
  const [before, env] = [m.texts(), { DIRLIGHT_NGINX: disguised(MODULES[0]) }];
  for (const more of [[], ['--mode', 'overlay']])
    expect(await runCli([...m.args, '--yes', ...more], { env })).toEqual(
      failed(/NOT set up, because .* without the sub module/),
    );
  expect(m.texts()).toEqual(before);
});

test('it finds an openresty that runs with a relative prefix and config', async () => {
  const [port, root] = [await freePort(), tree({ a: '' })];
  const text = `daemon off; pid own.pid; error_log stderr; events {} http { ${tempPaths(scratch())} access_log off;
    server { listen 127.0.0.1:${port}; root ${root}; location / { autoindex on; } } }`;
  const cwd = tree({ 'work/conf/nginx.conf': text });
  const nginx = launch('nginx', ['-p', 'work/', '-c', 'conf/nginx.conf', '-e', 'stderr'], { cwd });
  await nginx.until(() => readdirSync(join(cwd, 'work')).includes('own.pid'));
  const env = {
    DIRLIGHT_NGINX: '',
    PATH: join(disguised(MODULES.join(' '), '', 'openresty'), '..'),
  };
  const args = [
    'setup',
    '--yes',
    '--config',
    join(cwd, 'work/conf/nginx.conf'),
    '--home',
    join(scratch(), 'home'),
  ];
  expect(await runCli(args, { env })).toEqual(ok(/nginx is reloaded/));
  expect((await fetch(`http://127.0.0.1:${port}/_autoindex/snippet-version`)).status).toBe(200);
});

test('serve starts an nginx that does not know -e', async () => {
  const program = disguised(
    `nginx version: nginx/1.18.0 ${MODULES.join(' ')}`,
    'case "$*" in *" -e "*) exit 1;; esac',
  );
  const server = await startCli(['serve', tree({ a: 'a' }), '--engine', 'nginx', '--port', '0'], {
    env: { DIRLIGHT_NGINX: program },
  });
  expect((await server.get('/a')).text).toBe('a');
});

test('comments inside "autoindex on;" stay, also through --undo without its record', async () => {
  const m = await machine('location / { autoindex # why\r not \u2028 off;\n  on; }');
  expect(await m.setup()).toMatchObject({ code: 0 });
  expect(readFileSync(m.site, 'utf8')).toContain(
    `include # why\r not \u2028 off;\n  ${m.home}/nginx/listing.conf;`,
  );
  rmSync(join(m.home, '.dirlight-setup.json'));
  await m.setup('--undo');
  expect(readFileSync(m.site, 'utf8')).toContain('autoindex # why\r not \u2028 off;\n  on;');
});

test('doctor faults a link to nothing among the included files', async () => {
  const m = await machine();
  symlinkSync('none', join(m.etc, 'sites-enabled/gone'));
  expect((await nginxTest(m)).code).toBe(1);
  expect(await runCli(['doctor', '--config', m.config])).toEqual(
    failed(/sites-enabled\/gone does not exist/),
  );
});

test('doctor names a misspelt key and a missing logo, which custom/ then holds', async () => {
  const m = await machine();
  await m.setup();
  const doctor = (config) => {
    writeFileSync(
      join(m.home, '_autoindex/_autoindex-config.js'),
      `const AUTOINDEX_CONFIG = ${config};`,
    );
    return runCli(['doctor', '--config', m.config]);
  };
  expect(await doctor(`{ logo: 'logo.svg', folders: { '/a/': { 'sitetitle': 'x' } } }`)).toEqual(
    failed(/unknown key "sitetitle".*names logo\.svg.*'custom\/logo\.svg'/s),
  );
  writeFileSync(join(m.home, '_autoindex/custom/logo.svg'), '<svg/>');
  expect(await doctor(`{ logo: 'custom/logo.svg', descriptions: { any: 'x' } }`)).toMatchObject({
    code: 0,
  });
  expect((await m.get('/_autoindex/custom/logo.svg')).text).toBe('<svg/>');
});
