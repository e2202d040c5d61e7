// `npm run messages`: what each catalogue lacks, and what it holds that no feature uses.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../project.mjs';
import { englishMessages, evaluate } from './english-messages.mjs';

const english = Object.keys(await englishMessages());
const lines = [];
for (const name of readdirSync(join(ROOT, 'client/languages/catalogues'))) {
  const catalogue = await evaluate(`export { default } from './languages/catalogues/${name}';`);
  const own = Object.keys(/** @type {object} */ (catalogue));
  const missing = english.filter((key) => !own.includes(key));
  const unused = own.filter((key) => !english.includes(key));
  if (missing.length) lines.push(`${name} lacks: ${missing.join(', ')}`);
  if (unused.length) lines.push(`${name} has unused: ${unused.join(', ')}`);
}
console.log(lines.join('\n') || 'Every catalogue has every message.');
