// Writes package.json's version, and an id of their content, into the snippets in nginx/.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { manifest, ROOT } from '../project.mjs';

const FOLDER = join(ROOT, 'nginx');

/** @type {(text: string, version: string, id: string) => string} */
const stamped = (text, version, id) =>
  text
    .replace(/(?<=^# Dirlight )\S+(?=\. )/, version)
    .replace(/(?<=\/snippet-version \{[^}]*return 200 ")[^\\]*/, version)
    .replace(/(?<=\/snippet-id \{[^}]*return 200 ")[^\\]*/, id);

export function stampSnippets() {
  const paths = readdirSync(FOLDER)
    .sort()
    .map((name) => join(FOLDER, name));
  const files = paths.map((path) => ({ path, text: readFileSync(path, 'utf8') }));
  const lines = files.map(({ text }) => stamped(text, '', '').replace(/^\s*#.*\n/gm, ''));
  const id = createHash('sha256').update(lines.join('')).digest('hex').slice(0, 12);
  for (const { path, text } of files) {
    const wanted = stamped(text, manifest.version, id);
    if (wanted !== text) writeFileSync(path, wanted);
  }
}
