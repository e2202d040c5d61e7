import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { clientFor } from './http.js';
import { tree } from './trees.js';

const MODULES = ['addition', 'sub', 'auth_request', 'gzip_static'];

/** It ignores SIGTERM, and answers for as long as it lives. It gives up after two minutes. */
const WORKER = `process.on('SIGTERM', () => {});
  setTimeout(process.exit, 120_000);
  const server = require('node:http').createServer((_, res) => res.end('alive'));
  server.listen(0, '127.0.0.1', () => process.send(server.address().port));`;

const masterScript = ({ ignores, isStuck }) => `#!/usr/bin/env node
  const { renameSync, writeFileSync } = require('node:fs');
  if (process.argv[2] === '-V') {
    console.error('${MODULES.map((name) => `--with-http_${name}_module`).join(' ')}');
    process.exit();
  }
  setTimeout(process.exit, 120_000);
  let signals = 0;
  process.on('SIGTERM', () => {
    if (++signals <= ${ignores}) return;
    writeFileSync(__dirname + '/obeyed', '');
    worker.kill('SIGKILL');
    process.exit();
  });
  const worker = require('node:child_process').fork(__dirname + '/worker.js');
  worker.on('message', (port) => {
    writeFileSync(__dirname + '/draft', JSON.stringify({ port, pid: process.pid }));
    renameSync(__dirname + '/draft', __dirname + '/started');
    if (process.argv[2] === '-p' && !${isStuck}) writeFileSync(process.argv[3] + '/nginx.pid', '');
  });`;

/**
 * A master with one worker. It ignores the first `ignores` SIGTERMs, and with `isStuck` it never
 * writes its pid file.
 */
export function standInNginx({ ignores = 0, isStuck = false } = {}) {
  const folder = tree({
    'package.json': '{}',
    nginx: { content: masterScript({ ignores, isStuck }), mode: 0o755 },
    'worker.js': WORKER,
  });
  return {
    path: join(folder, 'nginx'),
    /** Whether it has ended by itself at a signal, and so was not killed. */
    hasObeyed: () => existsSync(join(folder, 'obeyed')),
    /** Once it runs: the master's `pid`, and `askWorker`. */
    started() {
      if (!existsSync(join(folder, 'started'))) return undefined;
      const { port, pid } = JSON.parse(readFileSync(join(folder, 'started'), 'utf8'));
      const { get } = clientFor(`http://127.0.0.1:${port}`);
      const askWorker = () =>
        get('/').then(
          ({ text }) => text,
          ({ code }) => code,
        );
      return { pid, askWorker };
    },
  };
}
