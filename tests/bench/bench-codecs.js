// Our decoders in the page's own worker, against each codec's program.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../scripts/project.mjs';
import { madeBy } from '../support/archives.js';
import { startSite } from '../support/nginx.js';
import { freshPage } from './page-timing.js';
import { atLeast, compete, table } from './report.js';

const PROGRAMS = { gzip: 'gzip', xz: 'xz -T1', zstd: 'zstd -T1', bzip2: 'bzip2' };
const SAMPLE_BYTES = 32e6;

/** In the page: the ms that the worker takes for a file in memory. It speaks source/worker/protocol.ts. */
async function unpack([script, codec, size]) {
  const packed = new Uint8Array(await (await fetch(codec)).arrayBuffer());
  const worker = new Worker(script);
  let [start, given, got] = [0, 0, 0];
  const callbacks = [
    () => {
      const piece = packed.slice(given, given + 2 ** 18);
      given += piece.length;
      return piece.length ? piece : undefined;
    },
    (chunk) => {
      got += chunk.length;
    },
  ];
  await new Promise((resolve) => {
    worker.onmessage = ({ data: { kind, id, callback, args } }) => {
      if (kind === 'ask')
        return worker.postMessage({ kind: 'answer', id, value: callbacks[callback](...args) });
      if (kind !== 'ready') return resolve();
      start = performance.now();
      worker.postMessage({
        kind: 'call',
        id: 1,
        name: 'unpack',
        args: [{ value: codec }, { callback: 0 }, { callback: 1 }],
      });
    };
  });
  worker.terminate();
  if (got !== size) throw new Error(`${codec} gave ${got} of ${size} bytes`);
  return performance.now() - start;
}

function runProgram(command, path) {
  const start = performance.now();
  execFileSync('sh', ['-c', `${command} -d < ${path} > /dev/null`]);
  return performance.now() - start;
}

export async function benchCodecs() {
  // Machine code and text, as in a package.
  const sample = readFileSync(process.execPath).subarray(0, SAMPLE_BYTES);
  const files = Object.fromEntries(
    Object.entries(PROGRAMS).map(([codec, command]) => [
      codec,
      madeBy(`${command} < a > $OUT`, { a: sample }),
    ]),
  );
  const site = await startSite({ files });
  const script = readdirSync(join(ROOT, '_autoindex/assets')).find((name) =>
    /^unpack-worker-\w+\.js$/.test(name),
  );
  const page = await freshPage();
  await page.goto(`${site.origin}/`);
  const rows = [];
  for (const [codec, command] of Object.entries(PROGRAMS)) {
    const contenders = {
      ours: () => page.evaluate(unpack, [`/_autoindex/assets/${script}`, codec, sample.length]),
      program: () => runProgram(command, join(site.root, codec)),
    };
    const { ours, program } = await compete(contenders, 5, (run) => run());
    rows.push([codec, sample.length / 1000 / ours, sample.length / 1000 / program, program / ours]);
  }
  table('Unpacking', ['codec', 'ours, MB/s', 'its program, MB/s', 'ours / program'], rows);
  atLeast('our xz / xz -d -T1', rows[1][3], 0.25);
}
