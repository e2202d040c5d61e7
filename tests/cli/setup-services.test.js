// `setup --index` and `--sidecar`, and what becomes of their units.
import {
  appendFileSync,
  existsSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { basic } from '../support/http.js';
import { passwordFile } from '../support/nginx.js';
import { runCli, runToEnd } from '../support/processes.js';
import { failed, LISTS, machineWithSystemd, ok } from '../support/setup-machine.js';
import { expect, test } from '../support/test.js';
import { tree, writeTree } from '../support/trees.js';

const NO_DOTS = 'location ~ /\\. { deny all; }';
const pageConfig = (m) => join(m.home, '_autoindex/_autoindex-config.js');
const indexed = async (m) => (await m.systemd.running.get('dirlight-index.service').ended)[0];
const find = (m, ...more) => runCli(['find', `http://127.0.0.1:${m.port}/`, ...more]);
const sidecars = (m) => [...m.systemd.running.keys()].filter((name) => name.includes('sidecar'));

test('--index serves an index for each zone, and leaves the web root alone', async () => {
  const root = tree({ 'dir/a.txt': 'a', 'staff/pay.txt': 'b' });
  const staff = `location /staff/ { autoindex on; auth_basic x; auth_basic_user_file ${passwordFile('a:b')}; }`;
  const m = await machineWithSystemd(`${LISTS}\n${staff}\n${NO_DOTS}`, { root });
  const before = m.texts();
  expect(await m.setup('--index')).toEqual(ok(/dirlight-index\.timer will be written/));
  expect([await indexed(m), [...m.systemd.enabled]]).toEqual([0, ['dirlight-index.timer']]);
  const statuses = await Promise.all(
    [['/'], ['/staff/'], ['/staff/', basic('a:b')]].map(
      async ([path, headers]) => (await m.get(`${path}.dirlight-index`, headers)).status,
    ),
  );
  expect(statuses).toEqual([200, 401, 200]);
  // Only an index still knows this file.
  rmSync(join(root, 'dir/a.txt'));
  expect((await find(m, '*.txt')).output).toMatch(/^(?!.*pay).*\/dir\/a\.txt/s);
  expect(readdirSync(root, { recursive: true }).join()).not.toContain('dirlight');
  expect(readFileSync(pageConfig(m), 'utf8')).toContain('searchIndex ??= true');
  expect(await runCli(['doctor', '--config', m.config])).toMatchObject({ code: 0 });
  expect(await m.setup('--index')).toEqual(ok(/Nothing to change/));

  expect(await m.setup('--undo')).toMatchObject({ code: 0 });
  expect([m.texts(), m.systemd.units(), m.systemd.enabled.size]).toEqual([before, {}, 0]);
  expect(readFileSync(pageConfig(m), 'utf8')).not.toContain('searchIndex');
  expect(readdirSync(join(m.systemd.root, 'var/lib/dirlight-index'))).toHaveLength(2);
});

test('below a home page each folder gets an index, and a later run adds new ones', async () => {
  const root = tree({ 'index.html': 'home', 'pub/a': 'a', 'docs/index.html': 'docs' });
  const m = await machineWithSystemd(LISTS, { root });
  await m.setup('--index');
  writeTree(root, { 'new/b': 'b' });
  expect(await m.setup()).toMatchObject({ code: 0 });
  await indexed(m);
  expect(m.texts()[1].match(/(?<=location = )\S+/g)).toEqual([
    '/pub/.dirlight-index',
    '/new/.dirlight-index',
  ]);
  expect((await m.get('/new/.dirlight-index')).status).toBe(200);
});

test('--index adds no location that would pass by a rule', async () => {
  const m = await machineWithSystemd(
    'location / { autoindex on; if ($http_x_key != 1) { return 403; } }',
  );
  const before = m.texts();
  expect(await m.setup('--index')).toEqual(failed(/nothing to set up.*would not inherit "if/s));
  expect([m.texts(), m.systemd.units()]).toEqual([before, {}]);
});

test('--sidecar answers for each root and alias, whatever their names', async () => {
  const data = join(
    tree({ 'my "50%" data/b-1.zip': '1', 'my "50%" data/b-2.zip': '2' }),
    'my "50%" data',
  );
  const m = await machineWithSystemd(`${LISTS}
    location /dir/ { autoindex on; }
    location "/some files/" { alias '${data}/'; autoindex on; }`);
  const before = m.texts();
  expect(await m.setup('--sidecar')).toMatchObject({ code: 0 });
  expect(sidecars(m)).toHaveLength(2);
  expect((await m.get('/dir/a.txt?info')).json).toMatchObject({ name: 'a.txt', size: 1 });
  expect((await m.get('/some%20files/?latest')).headers.location).toMatch(/b-2\.zip$/);
  expect(await runCli(['doctor', '--config', m.config])).toMatchObject({ code: 0 });
  expect(await m.setup('--undo')).toMatchObject({ code: 0 });
  expect([m.texts(), m.systemd.units(), sidecars(m)]).toEqual([before, {}, []]);
});

test('the overlay gets no sidecar, and a change to it removes the service', async () => {
  const m = await machineWithSystemd(`${LISTS}\n${NO_DOTS}`);
  expect(await m.setup('--sidecar')).toEqual(failed(/has the overlay\. "--mode listing"/));
  expect(await m.setup('--sidecar', '--mode', 'listing')).toMatchObject({ code: 0 });
  expect((await m.get('/dir/a.txt?exists')).json).toEqual({ exists: true });
  expect(await m.setup('--mode', 'overlay')).toEqual(ok(/will be stopped and removed/));
  expect([m.systemd.units(), sidecars(m)]).toEqual([{}, []]);
  await m.shows('overlay');
});

test('an upgrade restarts a service, and a unit that was edited is never lost', async () => {
  const m = await machineWithSystemd();
  await m.setup('--sidecar');
  const [name] = sidecars(m);
  const [path, first] = [join(m.systemd.folder, name), m.systemd.running.get(name)];
  const edited = readFileSync(path, 'utf8').replace('--quiet', '--quiet --du');
  writeFileSync(path, edited);
  rmSync(join(m.home, '_autoindex/overlay.js'));
  expect(await m.setup()).toEqual(ok(/\.service stays as it is/));
  expect([first.isOver, (await m.get('/dir/?du')).json.bytes]).toEqual([true, 1]);

  await m.systemd.stop(name);
  expect(await m.setup()).toEqual(ok(RegExp(`systemctl start ${name}.*Nothing to change`, 's')));
  expect(await m.setup('--sidecar')).toEqual(ok(/is not running.*is set up/s));
  await m.setup('--undo');
  expect(m.systemd.units()).toEqual({ [`${name}.bak`]: edited });
});

test('a unit of that name that setup did not write is left alone', async () => {
  const m = await machineWithSystemd();
  const theirs = { 'dirlight-index.service': '[Service]\n', 'dirlight-index.timer': '[Timer]\n' };
  writeTree(m.systemd.folder, theirs);
  expect(await m.setup('--index')).toEqual(ok(/dirlight-index\.service stays as it is/));
  await m.setup('--undo');
  expect(m.systemd.units()).toEqual(theirs);
});

test('if a service does not start, all files are restored', async () => {
  const m = await machineWithSystemd(LISTS, { broken: 'sidecar' });
  const before = m.texts();
  expect(await m.setup('--index', '--sidecar')).toEqual(failed(/Job for .* failed.*are restored/s));
  expect([m.texts(), m.systemd.units(), m.systemd.enabled.size]).toEqual([before, {}, 0]);
  await m.shows('plain');
});

test('without systemd, it prints commands that work', async () => {
  const m = await machineWithSystemd();
  rmSync(join(m.systemd.root, 'run/systemd'), { recursive: true });
  const { output } = await m.setup('--index');
  expect(m.systemd.running.size).toBe(0);
  await runToEnd('sh', ['-c', /every hour, as root:\n(.*)/.exec(output)[1]]);
  expect((await m.get('/.dirlight-index')).status).toBe(200);
});

test('a dry run writes no unit, and a broken page config stops the run', async () => {
  const m = await machineWithSystemd();
  expect(await m.setup('--index', '--sidecar', '--dry-run')).toEqual(ok(/nothing was written/));
  expect([m.systemd.units(), existsSync(m.home)]).toEqual([{}, false]);
  await m.setup();
  appendFileSync(pageConfig(m), '}');
  expect(await m.setup('--index')).toEqual(failed(/must add a setting.*not a valid script/));
  expect((await m.setup('--undo', '--index')).code).toBe(2);
});
