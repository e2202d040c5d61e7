// `npm start`: `dirlight serve` from a fresh clone, on a demo tree unless a folder is named.
import { chmodSync, mkdtempSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { installPackages, run } from '../tools/prerequisites.mjs';

installPackages();
run(process.execPath, 'build.mjs');
const { writeDemoTree } = await import('./demo-tree.mjs');

const args = process.argv.slice(2);
/** @type {import('node:util').ParseArgsConfig['options']} */
const options = Object.fromEntries(
  ['port', 'host', 'engine', 'user'].map((name) => [name, { type: 'string' }]),
);
if (!parseArgs({ args, options, strict: false }).positionals.length) {
  const demo = mkdtempSync(join(tmpdir(), 'dirlight-demo-'));
  process.on('exit', () => rmSync(demo, { recursive: true, force: true }));
  chmodSync(demo, 0o755);
  await writeDemoTree(demo);
  args.push(demo);
}

// npm runs scripts in the project; a relative DIR starts where the user is.
process.chdir(process.env.INIT_CWD ?? '.');
process.argv.splice(2, Number.POSITIVE_INFINITY, 'serve', ...args);
createRequire(import.meta.url)('../../dist/cli.cjs');
