// `npm run messages`: what each catalogue lacks, and what it holds that no feature uses.
// It fails for a catalogue that lacks most messages, since the menu would offer a language that is English.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../project.mjs';
import { englishMessages, evaluate } from './english-messages.mjs';

const english = Object.keys(await englishMessages());
const lines = [];
for (const name of readdirSync(join(ROOT, 'client/languages/catalogues'))) {
  const catalogue = await evaluate(`export { default } from './languages/catalogues/${name}';`);
  const own = Object.entries(/** @type {object} */ (catalogue)).flatMap(([key, message]) =>
    message ? key : [],
  );
  const missing = english.filter((key) => !own.includes(key));
  const unused = own.filter((key) => !english.includes(key));
  if (missing.length > english.length / 2) {
    lines.push(
      `${name} has only ${english.length - missing.length} of ${english.length} messages. It needs half of them.`,
    );
    process.exitCode = 1;
  }
  if (missing.length) lines.push(`${name} lacks: ${missing.join(', ')}`);
  if (unused.length) lines.push(`${name} has unused: ${unused.join(', ')}`);
}
console.log(lines.join('\n') || 'Every catalogue has every message.');
