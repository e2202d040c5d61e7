import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PACKAGE_ROOT, PAGE_FILES } from '../../sidecar/package-paths.ts';
import { RECORD, readRecord, recordContent, usualSnippets } from './record.ts';

const EMPTY_CONFIG = `// Yours: no upgrade touches this file. The keys are in _autoindex-config.sample.js.
const AUTOINDEX_CONFIG = {};
`;

export interface Plan {
  /** In an order that leaves a working site after each of them. */
  writes: { path: string; content: Buffer }[];
  remarks: string[];
}

const hashOf = (content: Buffer): string => createHash('sha256').update(content).digest('hex');
const contentOf = (path: string): Buffer | undefined =>
  existsSync(path) ? readFileSync(path) : undefined;
const filesIn = (root: string, folder: string): string[] =>
  readdirSync(join(root, folder)).map((name) => `${folder}/${name}`);

function backupPath(path: string, content: Buffer): string {
  for (let number = 1; ; number++) {
    const candidate = `${path}${number > 1 ? `.${number}` : ''}.bak`;
    if (contentOf(candidate)?.equals(content) ?? true) return candidate;
  }
}

/** What installing into `target` (an `_autoindex/`) and `snippets` would write. */
export function planInstall(target: string, snippets: string): Plan {
  const plan: Plan = { writes: [], remarks: [] };
  const known = new Set(readRecord(target).hashes);
  const write = (path: string, content: Buffer): unknown =>
    contentOf(path)?.equals(content) || plan.writes.push({ path, content });

  /** Installs a file that operators edit. Their version is kept in its place, or beside it. */
  const editable = (source: string, path: string, edited: 'stays' | 'moves'): void => {
    const [content, present] = [readFileSync(source), contentOf(path)];
    known.add(hashOf(content));
    if (present && !known.has(hashOf(present))) {
      if (edited === 'stays') return void plan.remarks.push(`Your ${path} stays as it is.`);
      const backup = backupPath(path, present);
      write(backup, present);
      plan.remarks.push(`Your ${path} is replaced; a copy is in ${backup}.`);
    }
    write(path, content);
  };

  // Older assets stay, for the pages that are open.
  for (const name of [
    ...filesIn(PAGE_FILES, 'assets'),
    'overlay.js',
    'overlay.js.gz',
    'overlay.js.map',
    'LICENSES.txt',
    '_autoindex-config.sample.js',
    '_autoindex-messages.sample.json',
  ]) {
    write(join(target, name), readFileSync(join(PAGE_FILES, name)));
  }
  for (const name of filesIn(PAGE_FILES, 'themes'))
    editable(join(PAGE_FILES, name), join(target, name), 'stays');
  // With the classic recipe, a missing config would be a 404 on every page.
  const config = join(target, '_autoindex-config.js');
  if (!existsSync(config)) write(config, Buffer.from(EMPTY_CONFIG));
  for (const name of readdirSync(join(PACKAGE_ROOT, 'nginx')))
    editable(join(PACKAGE_ROOT, 'nginx', name), join(snippets, name), 'moves');
  // The header switches the site over. It works with any footer, so it goes first.
  for (const name of ['_header.html', '_footer.html'])
    editable(join(PAGE_FILES, name), join(target, name), 'moves');
  // The usual folder goes unrecorded, so that a web root can be moved or copied.
  const elsewhere = snippets === usualSnippets(target) ? undefined : snippets;
  write(join(target, RECORD), recordContent({ hashes: [...known], snippets: elsewhere }));
  return plan;
}
