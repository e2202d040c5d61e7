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

const holdsSnippets = (folder: string): boolean =>
  ['server.conf', 'listing.conf'].every((name) => {
    const path = join(folder, name);
    return existsSync(path) && /\$dirlight_|\$autoindex_/.test(readFileSync(path, 'utf8'));
  });

/** Where the snippets go without `--snippets`, and what to say if that may leave old ones in use. */
export function rememberedSnippets(target: string): { snippets: string; warning?: string } {
  const { hashes, snippets } = readRecord(target);
  // Others may be able to write the record, so it can only name a folder that is ours already.
  if (snippets && holdsSnippets(snippets)) return { snippets };
  const usual = usualSnippets(target);
  if (!snippets && (!hashes.length || existsSync(usual))) return { snippets: usual };
  const reason = snippets
    ? `${snippets} no longer holds the snippets`
    : 'An earlier install put the snippets into another folder, and did not record which';
  return {
    snippets: usual,
    warning: `Warning: ${reason}. Those that nginx includes are NOT upgraded. Run this again with --snippets DIR, which is then remembered.`,
  };
}
