// What an install or an upgrade would write.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { PAGE_FILES } from '../../sidecar/package-paths.ts';
import { recogniseSnippet, SHIPPED_SNIPPETS, shippedSnippet } from '../release/snippets.ts';
import { RECORD, readRecord, recordContent, usualSnippets } from './record.ts';

const EMPTY_CONFIG = `// Yours: no upgrade touches this file. The keys are in _autoindex-config.sample.js.
const AUTOINDEX_CONFIG = {};
`;

// The shipped `custom/` cannot be copied: with the .deb, it is the operator's own.
const CUSTOM_NOTE = `Put your logo, stylesheet and plugins here, and name them in the config, as in 'custom/logo.svg'.
No upgrade changes these files. Every visitor can read them.
`;

const FIXED_FILES = [
  ...['overlay.js', 'overlay.js.gz', 'overlay.js.map', 'LICENSES.txt'],
  ...['_autoindex-config.sample.js', '_autoindex-messages.sample.json'],
];

export interface Plan {
  /** By path, in an order that leaves a working site after each of them. */
  writes: Map<string, Buffer>;
  /** Which of those paths are snippets. */
  snippets: Set<string>;
  remarks: Set<string>;
}

export const emptyPlan = (): Plan => ({
  writes: new Map(),
  snippets: new Set(),
  remarks: new Set(),
});

const hashOf = (content: Buffer): string => createHash('sha256').update(content).digest('hex');
const filesIn = (folder: string): string[] =>
  readdirSync(join(PAGE_FILES, folder)).map((name) => `${folder}/${name}`);

export const contentOf = (path: string): Buffer | undefined =>
  existsSync(path) ? readFileSync(path) : undefined;

export const realPathOf = (path: string): string => (existsSync(path) ? realpathSync(path) : path);

function write(plan: Plan, path: string, content: Buffer): void {
  if (!contentOf(path)?.equals(content)) plan.writes.set(path, content);
}

function backUp(plan: Plan, path: string, content: Buffer): void {
  for (let number = 1; ; number++) {
    const backup = `${path}${number > 1 ? `.${number}` : ''}.bak`;
    if (contentOf(backup)?.equals(content) === false) continue;
    write(plan, backup, content);
    plan.remarks.add(`Your ${path} is replaced; a copy is in ${backup}.`);
    return;
  }
}

/** Puts the shipped snippet `name` at `path`. An edited one is kept beside it, and a link stays a link. */
export function planSnippet(plan: Plan, name: string, path: string): void {
  const [real, present, content] = [realPathOf(path), contentOf(path), shippedSnippet(name)];
  if (present && !present.equals(content) && !recogniseSnippet(`${present}`)?.isUnedited)
    backUp(plan, real, present);
  write(plan, real, content);
  plan.snippets.add(real);
}

export function planSnippets(plan: Plan, folder: string): void {
  for (const name of readdirSync(SHIPPED_SNIPPETS)) planSnippet(plan, name, join(folder, name));
}

/** Installs the page into `target`, an `_autoindex/`. Its record names `snippets` for the next upgrade. */
export function planPage(plan: Plan, target: string, snippets?: string): void {
  const known = new Set(readRecord(target).hashes);
  const shipped = (name: string): Buffer => readFileSync(join(PAGE_FILES, name));

  /** Installs a file that operators edit. Their version is kept in its place, or beside it. */
  function editable(name: string, edited: 'stays' | 'moves'): void {
    const path = join(target, name);
    const [content, present] = [shipped(name), contentOf(path)];
    known.add(hashOf(content));
    const isEdited = present && !known.has(hashOf(present));
    if (isEdited && edited === 'moves') backUp(plan, path, present);
    if (isEdited && edited === 'stays') plan.remarks.add(`Your ${path} stays as it is.`);
    else write(plan, path, content);
  }

  // Older assets stay, for the pages that are open.
  for (const name of [...filesIn('assets'), ...FIXED_FILES])
    write(plan, join(target, name), shipped(name));
  for (const name of filesIn('themes')) editable(name, 'stays');
  // With the classic recipe, a missing config would be a 404 on every page.
  const config = join(target, '_autoindex-config.js');
  if (!existsSync(config)) write(plan, config, Buffer.from(EMPTY_CONFIG));
  if (!existsSync(join(target, 'custom')))
    write(plan, join(target, 'custom/README.txt'), Buffer.from(CUSTOM_NOTE));
  // The header switches the site over. It works with any footer, so it goes first.
  for (const name of ['_header.html', '_footer.html']) editable(name, 'moves');
  // The usual folder goes unrecorded, so that a web root can be moved or copied.
  const elsewhere = snippets === usualSnippets(target) ? undefined : snippets;
  write(plan, join(target, RECORD), recordContent({ hashes: [...known], snippets: elsewhere }));
}
