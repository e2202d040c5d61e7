// Where an upgrade must put the snippets, so that no old one stays in force.
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { CommandError } from '../errors.ts';
import type { Include } from '../nginx/tree.ts';
import { printable } from '../print.ts';
import { holdsSnippets, RECORD, readRecord, usualSnippets } from './record.ts';

/** The hash of server.conf in the first release, which did not record its folder. */
const FIRST_SERVER_CONF = '0838366bf484';

/** The first folder is the one to print and record. The others hold snippets that may still be included. */
export function snippetFolders(target: string, inUse: Include[], given?: string): string[] {
  const { hashes, snippets: recorded } = readRecord(target);
  const usual = usualSnippets(target);
  // Others may be able to write the record, so it can only name a folder that is ours already.
  const known = [...inUse.map(({ snippet }) => dirname(snippet.path)), recorded, usual].filter(
    (folder): folder is string => Boolean(folder && holdsSnippets(folder)),
  );
  const wasElsewhere = recorded ? !holdsSnippets(recorded) : hashes.length && !existsSync(usual);
  const isLost = !recorded && hashes.some((hash) => `${hash}`.startsWith(FIRST_SERVER_CONF));
  const isFound = inUse.length || (given && (!isLost || holdsSnippets(given)));
  if (!wasElsewhere || isFound) return [...new Set([given ?? known[0] ?? usual, ...known])];

  const reason = recorded
    ? `${printable(recorded)} no longer holds the snippets`
    : 'An earlier install put the snippets into another folder, and did not record which';
  throw new CommandError(
    `${reason}. Those that nginx includes are NOT upgraded, and nothing was written. Run this again with --snippets DIR for the folder that holds them, or with --config NGINX.CONF. If nginx includes none, delete ${join(target, RECORD)}.`,
  );
}
