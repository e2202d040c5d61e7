// Writes package.json's version, and an id of their content, into the snippets in nginx/.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { manifest, ROOT } from '../project.mjs';

const FOLDER = join(ROOT, 'nginx');

const stamped = (text, version, id) =>
  text
    .replace(/(?<=^# Dirlight )\S+(?=\. )/, version)
    .replace(/(?<=\/snippet-version \{[^}]*return 200 ")[^\\]*/, version)
    .replace(/(?<=\/snippet-id \{[^}]*return 200 ")[^\\]*/, id);

export function stampSnippets() {
  const paths = readdirSync(FOLDER)
    .sort()
    .map((name) => join(FOLDER, name));
  const texts = paths.map((path) => readFileSync(path, 'utf8'));
  const lines = texts.map((text) => stamped(text, '', '').replace(/^\s*#.*\n/gm, ''));
  const id = createHash('sha256').update(lines.join('')).digest('hex').slice(0, 12);
  for (const [at, text] of texts.entries()) {
    const wanted = stamped(text, manifest.version, id);
    if (wanted !== text) writeFileSync(paths[at], wanted);
  }
}
