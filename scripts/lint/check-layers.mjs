// The part of `npm run lint` that checks the layers. Biome checks circles and globals.
import { readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { ROOT } from '../project.mjs';
import { findOffences } from './find-offences.mjs';
import { STACKS } from './layers.mjs';

const folders = new Set(STACKS.flat(2).map((name) => name.replace(/\/.*/, '')));
const paths = [...folders].flatMap((folder) =>
  readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' })
    .filter((name) => /\.[cm]?[jt]s$/.test(name))
    .map((name) => `${folder}/${name.replaceAll(sep, '/')}`),
);
const offences = findOffences(
  Object.fromEntries(paths.sort().map((path) => [path, readFileSync(join(ROOT, path), 'utf8')])),
);

for (const { path, line, rule, message } of offences)
  console.error(`${path}:${line} layers/${rule}: ${message}`);
if (offences.length) {
  console.error('\nThe table of layers is in scripts/lint/layers.mjs.');
  process.exitCode = 1;
}
