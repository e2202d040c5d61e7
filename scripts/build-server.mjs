// Bundles sidecar/ and cli/ into dist/. ESM imports the CommonJS bundle, so there is one copy.
import { chmodSync, copyFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { ROOT } from './project.mjs';

const DIST = join(ROOT, 'dist');

const common = {
  absWorkingDir: ROOT,
  bundle: true,
  packages: 'external',
  platform: 'node',
  target: 'node20',
  format: 'cjs',
};

export async function buildServer() {
  rmSync(DIST, { recursive: true, force: true });
  const library = "module.exports = require('./sidecar/index.ts').dirlight;";
  await Promise.all([
    build({ ...common, stdin: { contents: library, resolveDir: ROOT }, outfile: 'dist/index.cjs' }),
    build({ ...common, entryPoints: ['sidecar/worker/worker.ts'], outfile: 'dist/worker.cjs' }),
    build({
      ...common,
      entryPoints: ['cli/main.ts'],
      outfile: 'dist/cli.cjs',
      banner: { js: '#!/usr/bin/env node' },
    }),
  ]);
  chmodSync(join(DIST, 'cli.cjs'), 0o755);
  copyFileSync(join(ROOT, 'sidecar/types.d.cts'), join(DIST, 'index.d.cts'));
  for (const name of ['index.js', 'index.d.ts']) {
    writeFileSync(
      join(DIST, name),
      "import dirlight from './index.cjs';\n\nexport default dirlight;\n",
    );
  }
}
