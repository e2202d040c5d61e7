import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../project.mjs';
import { findTool, MACHINE_PATH } from '../tools/find-tool.mjs';

const CACHE = join(ROOT, 'node_modules/.cache/dirlight-tools');

/** @type {(text: string) => string} */
const quoted = (text) => `'${text.replaceAll("'", `'\\''`)}'`;

/**
 * A wrapper, such as Debian's chromium or a pyenv shim, needs programs of its own. npm is a Node
 * script and no wrapper, so that what it runs stays restricted.
 * @param {string} path
 * @returns {boolean}
 */
function isWrapper(path) {
  const start = Buffer.alloc(200);
  const file = fs.openSync(path, 'r');
  fs.readSync(file, start);
  fs.closeSync(file);
  return /^#!(?!.*\bnode\b)/.test(start.toString('latin1'));
}

/** @type {(path: string) => string} */
const launcherOf = (path) =>
  `#!/bin/sh\nexport PATH=${quoted(MACHINE_PATH)}\nexec ${quoted(path)} "$@"\n`;

/**
 * A folder to use as PATH, with a link to each of these programs that is installed. It is named
 * after its content, so that runs and workers can share it.
 * @param {import('../tools/tools.mjs').Tool[]} tools
 * @returns {string}
 */
export function toolFolder(tools) {
  const entries = tools.flatMap((tool) => {
    const path = (tool.kind ?? 'program') === 'program' && findTool(tool);
    return path ? [{ name: tool.name, path, launcher: isWrapper(path) && launcherOf(path) }] : [];
  });
  const hash = createHash('sha256').update(JSON.stringify(entries)).digest('hex');
  const folder = join(CACHE, hash.slice(0, 16));
  if (fs.existsSync(folder)) return folder;

  const draft = `${folder}-${process.pid}`;
  fs.mkdirSync(draft, { recursive: true });
  for (const { name, path, launcher } of entries) {
    if (launcher) fs.writeFileSync(join(draft, name), launcher, { mode: 0o755 });
    else fs.symlinkSync(path, join(draft, name));
  }
  try {
    fs.renameSync(draft, folder);
  } catch (error) {
    fs.rmSync(draft, { recursive: true });
    // Another worker may have been first.
    if (!fs.existsSync(folder)) throw error;
  }
  return folder;
}
