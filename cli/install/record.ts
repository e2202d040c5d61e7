// `_autoindex/.dirlight-install.json`: what an upgrade needs to know of the last install.
import { existsSync, readFileSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';

export const RECORD = '.dirlight-install.json';

export interface InstallRecord {
  /** Of the files as installed, by which an upgrade knows those that were edited. */
  hashes: string[];
  /** The folder that `--snippets` named. */
  snippets?: string;
}

/** Without a usable record every file counts as edited, which loses nothing. */
export function readRecord(target: string): InstallRecord {
  try {
    const { hashes, snippets } = JSON.parse(readFileSync(join(target, RECORD), 'utf8'));
    return {
      hashes: Array.isArray(hashes) ? hashes : [],
      snippets: typeof snippets === 'string' && isAbsolute(snippets) ? snippets : undefined,
    };
  } catch {
    return { hashes: [] };
  }
}

export const recordContent = (record: InstallRecord): Buffer =>
  Buffer.from(`${JSON.stringify({ version: 1, ...record }, null, 2)}\n`);

export const usualSnippets = (target: string): string => join(target, 'nginx');

export const holdsSnippets = (folder: string): boolean =>
  ['server.conf', 'listing.conf'].every((name) => {
    const path = join(folder, name);
    return existsSync(path) && /\$dirlight_|\$autoindex_/.test(readFileSync(path, 'utf8'));
  });
