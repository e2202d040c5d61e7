// What earlier releases shipped. Each archive is `git archive COMMIT nginx _autoindex`.
import { createHash } from 'node:crypto';
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { extract } from 'tar';
import { ROOT } from '../../scripts/project.mjs';
import { scratch, writeTree } from './trees.js';

const ARCHIVES = join(ROOT, 'tests/released');

export const RELEASES = readdirSync(ARCHIVES).map((name) => name.replace('.tar.gz', ''));

/** A new folder with that release's `nginx/`, and the files of `_autoindex/` that need no build. */
export function released(commit) {
  const cwd = scratch();
  extract({ file: join(ARCHIVES, `${commit}.tar.gz`), cwd, sync: true });
  return cwd;
}

const OLD_HEADER = `<meta name="generator" content="Dirlight 0.1.0">
<script type="module" src="/_autoindex/assets/main-OLD.js"></script><noembed id="dirlight-entries">`;

/** A web root and a folder of snippets, as that release's `install --snippets` left them. */
export function installedBy(commit, snippets = join(scratch(), 'dirlight')) {
  const root = released(commit);
  cpSync(join(root, 'nginx'), snippets, { recursive: true });
  const files = { '_header.html': OLD_HEADER, 'assets/main-OLD.js': '' };
  const texts = readdirSync(snippets).map((name) => readFileSync(join(snippets, name)));
  const hashes = [...texts, OLD_HEADER].map((text) =>
    createHash('sha256').update(text).digest('hex'),
  );
  const record = { version: 1, hashes, snippets: commit === 'f93f3fb' ? undefined : snippets };
  writeTree(join(root, '_autoindex'), {
    ...files,
    '.dirlight-install.json': JSON.stringify(record),
  });
  return { root, snippets };
}
