// Bundles sidecar/ and cli/ into dist/. ESM imports the CommonJS bundle, so there is one copy.

import { chmodSync, copyFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { ROOT } from '../project.mjs';
import { licencesOf } from './licences.mjs';
import { manPage } from './man-page.mjs';

/** @import { BuildOptions } from 'esbuild' */

const DIST = join(ROOT, 'dist');

/** @type {BuildOptions} */
const common = {
  absWorkingDir: ROOT,
  bundle: true,
  packages: 'external',
  platform: 'node',
  target: 'node20',
  format: 'cjs',
};

const ESM_ENTRY = "import dirlight from './index.cjs';\n\nexport default dirlight;\n";
const ESM_TYPES = [
  'Options',
  'Middleware',
  'LogEvent',
  'ManageOptions',
  'ManageRequest',
  'ManageEvent',
]
  .map((name) => `export type ${name} = dirlight.${name};\n`)
  .join('');

// The check comes first: in an ESM bundle, the first `require` of a Node module would fail.
const LIBRARY = `require('./sidecar/refuse-bundle.ts').refuseEsmBundle();
  module.exports = require('./sidecar/index.ts').dirlight;`;

/**
 * @param {string} folder
 * @param {BuildOptions} options
 * @param {BuildOptions} [cliOptions]
 */
function bundleInto(folder, options, cliOptions) {
  /**
   * @param {string} name
   * @param {BuildOptions} entry
   */
  const bundle = (name, entry) =>
    build({ ...common, ...options, ...entry, metafile: true, outfile: join(folder, name) });
  return Promise.all([
    bundle('index.cjs', { stdin: { contents: LIBRARY, resolveDir: ROOT } }),
    bundle('dirlight-worker.cjs', { entryPoints: ['sidecar/worker/worker.ts'] }),
    // The tus server is an ES module with optional Redis clients, so it is bundled and no dependency.
    bundle('dirlight-manage.cjs', { entryPoints: ['manage/index.ts'], packages: 'bundle' }),
    bundle('cli.cjs', { entryPoints: ['cli/main.ts'], ...cliOptions }),
  ]);
}

/**
 * A dist/ that needs no node_modules. It holds the licences of what it contains.
 * @param {string} folder
 */
export async function buildStandaloneServer(folder) {
  const licences = licencesOf(await bundleInto(folder, { packages: 'bundle' }));
  writeFileSync(join(folder, 'LICENSES.txt'), licences);
}

export async function buildServer() {
  rmSync(DIST, { recursive: true, force: true });
  const bundles = await bundleInto(DIST, {}, { banner: { js: '#!/usr/bin/env node' } });
  writeFileSync(join(DIST, 'LICENSES.txt'), licencesOf(bundles));
  chmodSync(join(DIST, 'cli.cjs'), 0o755);
  writeFileSync(join(DIST, 'dirlight.1'), manPage(join(DIST, 'cli.cjs')));
  copyFileSync(join(ROOT, 'sidecar/types.d.cts'), join(DIST, 'index.d.cts'));
  copyFileSync(join(ROOT, 'core/plugin.d.ts'), join(DIST, 'plugin.d.ts'));
  writeFileSync(join(DIST, 'index.js'), ESM_ENTRY);
  writeFileSync(join(DIST, 'index.d.ts'), ESM_ENTRY + ESM_TYPES);
}
