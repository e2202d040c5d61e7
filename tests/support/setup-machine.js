import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { BROWSER, clientFor, freePort } from './http.js';
import { runNginx } from './nginx.js';
import { runCli } from './processes.js';
import { startSystemd } from './systemd.js';
import { expect } from './test.js';
import { scratch, tree, writeTree } from './trees.js';

export const LISTS = `\t# Our mirror
\tlocation / {
\t\ttry_files $uri $uri/ =404;
\t\tautoindex   on; # for browsers
\t}`;

/** A running nginx whose site is a link in sites-enabled/. `PORT` and `ROOT` stand for a server's own. */
export async function machine(
  server = LISTS,
  {
    main,
    env,
    http = '',
    files = {},
    root = tree({ 'dir/a.txt': 'a' }),
    save = (text) => text,
  } = {},
) {
  const [etc, port, home] = [scratch(), await freePort(), join(scratch(), 'dirlight')];
  const filled = (text) => text.replaceAll('PORT', `127.0.0.1:${port}`).replaceAll('ROOT', root);
  writeTree(etc, {
    ...files,
    'sites-available/default': save(
      filled(`server {\n\tlisten PORT;\n\troot ROOT;\n${server}\n}\n`),
    ),
    'sites-enabled/default': { link: '../sites-available/default' },
  });
  const nginx = await runNginx(`include sites-enabled/*;\n${filled(http)}`, { main, home: etc });
  const [config, site] = [join(etc, 'nginx.conf'), join(etc, 'sites-available/default')];
  const args = ['setup', '--config', config, '--home', home];
  const { get } = clientFor(`http://127.0.0.1:${port}`);
  const texts = () =>
    [config, site, ...Object.keys(files).map((name) => join(etc, name))].map((path) =>
      readFileSync(path, 'latin1'),
    );
  return {
    ...{ nginx, env, port, etc, root, home, config, site, args, get, texts, filled },
    setup: (...more) => runCli([...args, '--yes', ...more], { env }),
    /** Waits for the reload, after which a browser gets this kind of listing. */
    async shows(kind, path = '/dir/', headers = {}) {
      const marks = { page: '<noembed', overlay: 'overlay.js', plain: /^<html>/ };
      await expect
        .poll(async () => (await get(path, { ...BROWSER, ...headers })).text)
        .toMatch(marks[kind]);
    },
  };
}

/** With a systemd, whose services run as this user. So nginx's workers do too. */
export async function machineWithSystemd(server, { broken, ...options } = {}) {
  const systemd = await startSystemd({ broken });
  const main = process.getuid() === 0 ? 'user root;' : '';
  return { ...(await machine(server, { main, env: systemd.env, ...options })), systemd };
}

export const ok = (pattern) => ({ code: 0, output: expect.stringMatching(pattern) });
export const failed = (pattern) => ({ code: 1, output: expect.stringMatching(pattern) });
