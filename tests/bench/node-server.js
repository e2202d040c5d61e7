// One Node contender, in a process of its own: node-server.js NAME DIR. /_stats tells its health.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { monitorEventLoopDelay } from 'node:perf_hooks';

const require = createRequire(import.meta.url);
const [name, dir] = process.argv.slice(2);
const delays = monitorEventLoopDelay({ resolution: 1 });

const MIDDLEWARE = {
  dirlight: () => require('../../dist/index.cjs')(dir),
  'autoindex-json': () => require('autoindex-json')(dir),
  'serve-index': () => require('serve-index')(dir, { view: 'details' }),
  'http-server': () =>
    require('http-server').createServer({ root: dir }).server.listeners('request')[0],
};

const app = require('express4')();
app.get('/_stats', (_, res) => {
  const [, peakKb] = /VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'));
  res.json({ peakMb: (peakKb * 1024) / 1e6, stall: delays.max / 1e6 });
  delays.reset();
});
const server = app.use(MIDDLEWARE[name]()).listen(0, '127.0.0.1', () => {
  delays.enable();
  console.log(`http://127.0.0.1:${server.address().port}/`);
});
