// `dirlight install` over what each release has installed.
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../scripts/project.mjs';
import { startSite } from '../support/nginx.js';
import { runCli } from '../support/processes.js';
import { installedBy, RELEASES } from '../support/released.js';
import { expect, test } from '../support/test.js';
import { scratch, tree } from '../support/trees.js';

const isCurrent = (path, name = 'server.conf') =>
  readFileSync(path).equals(readFileSync(join(ROOT, 'nginx', name)));

function configFor({ root, snippets }, server) {
  const lines = `include ${snippets}/server.conf;\n${server}`.replaceAll(
    'LIST',
    `include ${snippets}/listing.conf`,
  );
  const text = `events {} http { server { root ${root}; ${lines} } }`;
  return join(tree({ 'nginx.conf': text }), 'nginx.conf');
}

test('where the snippets in use cannot be found, every run fails and writes nothing', async () => {
  const { root, snippets } = installedBy('f93f3fb');
  const before = readdirSync(root, { recursive: true });
  for (const more of [[], [], ['--snippets', scratch()], ['--dry-run']]) {
    expect(await runCli(['install', root, ...more])).toEqual({
      code: 1,
      output: expect.stringContaining('NOT upgraded'),
    });
  }
  expect(readdirSync(root, { recursive: true })).toEqual(before);
  for (const more of [['--snippets', snippets], []])
    expect((await runCli(['install', root, ...more])).code).toBe(0);
  expect(isCurrent(join(snippets, 'server.conf'))).toBe(true);
});

for (const commit of RELEASES) {
  test(`an upgrade from ${commit} replaces the snippets that the running nginx includes`, async () => {
    const { root, snippets } = installedBy(commit);
    writeFileSync(join(root, '_autoindex/_autoindex-config.js'), '// mine');
    const site = await startSite({
      root,
      snippet: `include ${snippets}/server.conf;`,
      server: `location / { include ${snippets}/listing.conf; }`,
    });
    expect((await runCli(['install', root])).code).toBe(0);
    expect(readdirSync(snippets).sort()).toEqual(readdirSync(join(ROOT, 'nginx')).sort());
    site.process.child.kill('SIGHUP');
    await expect.poll(async () => (await runCli(['doctor', `${site.origin}/`])).code).toBe(0);
    expect((await runCli(['doctor', '--config', join(site.home, 'nginx.conf')])).code).toBe(0);
    expect((await site.get('/_autoindex/_autoindex-config.js')).text).toBe('// mine');
  });
}

test('snippets under other names are found by the config, also after rsync --delete', async () => {
  const install = installedBy('f93f3fb');
  const renamed = join(install.snippets, 'browse.inc');
  renameSync(join(install.snippets, 'listing.conf'), renamed);
  rmSync(join(install.root, '_autoindex'), { recursive: true });
  const config = configFor(install, `location / { include ${renamed}; }`);
  expect((await runCli(['install', install.root, '--config', config])).code).toBe(0);
  expect(isCurrent(renamed, 'listing.conf')).toBe(true);
});

test('a snippet that cannot be replaced fails every run', async () => {
  const { root, snippets } = installedBy('90ad0c0');
  mkdirSync(join(snippets, '.server.conf.new/in-the-way'), { recursive: true });
  for (const _ of ['first', 'second']) expect((await runCli(['install', root])).code).toBe(1);
});

for (const command of ['install', 'setup']) {
  const upgrade = (install, config, ...more) =>
    runCli([
      command,
      ...(command === 'install' ? [install.root] : []),
      '--config',
      config,
      ...more,
    ]);

  test(`${command} names a rewrite that no longer leads to the page`, async () => {
    const install = installedBy('f93f3fb');
    const config = configFor(
      install,
      'rewrite ^/dl/(.*)$ /files/$1 last; location / { LIST; location /files/ {} }',
    );
    const { code, output } = await upgrade(install, config, '--dry-run');
    expect([code, output]).toEqual([
      0,
      expect.stringMatching(/nginx\.conf:2: After "rewrite.*\n.*Include listing\.conf/),
    ]);
  });

  test(`${command} names listing.conf at server level, and writes nothing`, async () => {
    const install = installedBy('f93f3fb');
    const more = command === 'setup' ? ['--dry-run'] : [];
    expect(await upgrade(install, configFor(install, 'LIST;'), ...more)).toEqual({
      code: 1,
      output: expect.stringMatching(/nginx\.conf:2: nginx will not start.*location \//s),
    });
    expect(isCurrent(join(install.snippets, 'server.conf'))).toBe(false);
  });
}
