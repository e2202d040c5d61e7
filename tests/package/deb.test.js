// What needs root or a network is in `npm run check:deb`.
import { readdirSync, readFileSync, readlinkSync, rmSync, symlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { debianVersion } from '../../scripts/packaging/build-deb.mjs';
import { buildPackages } from '../../scripts/packaging/build-packages.mjs';
import { manifest } from '../../scripts/project.mjs';
import { problemWith } from '../../scripts/test/allowed-tools.mjs';
import { documentedBlock, runDocumented } from '../support/documented.js';
import { BROWSER } from '../support/http.js';
import { runToEnd, startServer } from '../support/processes.js';
import { expect, test } from '../support/test.js';
import { scratch, tree } from '../support/trees.js';

async function succeed(command, args, cwd) {
  const { code, output } = await runToEnd(command, args, { cwd });
  expect(code, output).toBe(0);
  return output;
}

test('the packages match their checksums, and the .deb alone serves the page and the command', async () => {
  test.skip(process.platform !== 'linux' && Boolean(problemWith('dpkg-deb')), 'needs dpkg-deb');
  const release = scratch();
  const { deb } = await buildPackages(release);
  const version = debianVersion(manifest.version);
  const names = [`dirlight-${manifest.version}.tar.gz`, `dirlight_${version}_all.deb`];
  expect(readdirSync(release).sort()).toEqual(['SHA256SUMS', ...names]);
  expect(await succeed('sha256sum', ['-c', 'SHA256SUMS'], release)).toBe(
    names.map((name) => `${name}: OK\n`).join(''),
  );

  const entries = (await succeed('dpkg-deb', ['--contents', deb])).trim().split('\n');
  const expected = /^(?:[d-]rwxr-xr-x|-rw-r--r--|l\S+) root\/root .*? \.\/(?:(?:etc|usr)\/|$)/;
  expect(entries.filter((line) => !expected.test(line) || line.includes('etc/nginx'))).toEqual([]);

  const root = scratch();
  await succeed('dpkg-deb', ['--raw-extract', deb, root]);
  const read = (path) => readFileSync(join(root, path), 'utf8');
  expect(read('DEBIAN/control')).toContain(`\nVersion: ${version}\n`);
  expect(read('DEBIAN/control').match(/^.*nodejs.*/gm)).toEqual(['Suggests: nodejs (>= 18)']);
  const namesIn = (file, pattern) => read(`usr/share/dirlight/dist/${file}`).match(pattern);
  const bundled = namesIn(
    'cli.cjs',
    /(?<=^\/\/ .*node_modules\/)(?!node_modules)(?:@[^/]+\/)?[^/]+/gm,
  );
  expect(bundled).toContain('send');
  expect(namesIn('LICENSES.txt', /(?<=^==== )\S+/gm)).toEqual(expect.arrayContaining(bundled));

  const home = join(root, 'usr/share/dirlight');
  const link = join(home, '_autoindex/_autoindex-config.js');
  const config = readlinkSync(link);
  expect(config).toBe('/etc/dirlight/_autoindex-config.js');
  expect(readlinkSync(join(home, '_autoindex/custom'))).toBe('/etc/dirlight/custom');
  const manual = `${gunzipSync(readFileSync(join(root, 'usr/share/man/man1/dirlight.1.gz')))}`;
  expect(manual).toMatch(/^\.TH DIRLIGHT 1.*\.SH SETUP.*\\-\\-undo/s);
  expect(read('DEBIAN/conffiles')).toBe(`${config}\n`);
  rmSync(link);
  symlinkSync(join(root, config), link);

  const files = tree({ 'hello.txt': 'hello' });
  const site = await runDocumented(documentedBlock('docs/packages.md', 'Install the .deb'), {
    '/usr/share/dirlight': home,
    '/srv/files': files,
  });
  const page = (await site.get('/', BROWSER)).text;
  expect(page).toContain('"name":"hello.txt"');
  const [script] = /_autoindex\/assets\/[^"]+\.js/.exec(page);
  expect((await site.get(`/${script}`)).status).toBe(200);
  expect((await site.get(`/_autoindex/${basename(config)}`)).text).toBe(read(config));

  // No node_modules is in reach here.
  const cli = join(home, 'dist/cli.cjs');
  expect(await succeed('node', [cli, '--version'], root)).toContain(manifest.version);
  const served = await startServer('node', [
    cli,
    'serve',
    files,
    '--engine',
    'node',
    '--port',
    '0',
  ]);
  expect((await served.get('/?format=json')).text).toContain('hello.txt');

  const launcher = join(root, 'usr/bin/dirlight');
  const oldNode = tree({ node: { content: '#!/bin/sh\necho v16.20.2', mode: 0o755 } });
  for (const [PATH, reason] of [
    [scratch(), 'no "node" is on the PATH'],
    [oldNode, 'this machine has v16.20.2'],
  ]) {
    const { code, output } = await runToEnd(launcher, [], { env: { PATH } });
    expect([code, output]).toEqual([1, expect.stringContaining(`Node 18 or later, but ${reason}`)]);
  }
});

test('a pre-release sorts before its release', () => {
  expect(['1.0.0-rc.1', '1.0.0'].map(debianVersion)).toEqual(['1.0.0~rc.1', '1.0.0']);
});
