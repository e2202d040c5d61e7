import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import { ROOT } from '../../scripts/project.mjs';

const BUDGET_BYTES = 31_000;

const inAssets = (name) => join(ROOT, '_autoindex/assets', name);

/** A file, and all that it imports before it can run. */
function withImports(name) {
  const imports = readFileSync(inAssets(name), 'utf8').matchAll(/(?:from|import)"\.\/([^"]+)"/g);
  return [name, ...[...imports].flatMap(([, other]) => withImports(other))];
}

test('the scripts and the stylesheet of the first load fit their budget, gzipped', () => {
  const header = readFileSync(join(ROOT, '_autoindex/_header.html'), 'utf8');
  const linked = header.match(/(?<=assets\/)[\w-]+\.(?:js|css)/g);
  expect(linked).toHaveLength(3);
  const files = [...new Set(linked.flatMap(withImports))];
  const bytes = files.reduce((sum, name) => sum + statSync(inAssets(`${name}.gz`)).size, 0);
  expect(bytes).toBeLessThanOrEqual(BUDGET_BYTES);
});
