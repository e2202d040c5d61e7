// Password files that do not exist. nginx starts without them, and then refuses every login with 403.
//
//     location / { include listing.conf; auth_basic A; auth_basic_user_file /etc/no.htpasswd; }
import { statSync } from 'node:fs';
import { dirname } from 'node:path';
import { below, type Node } from '../../nginx/tree.ts';
import type { Finding } from '../finding.ts';
import { adviceAt } from '../finding-at.ts';

/** The config may be another machine's, and this user may not be allowed to look. */
function isMissing(path: string): boolean {
  try {
    return statSync(dirname(path)).isDirectory() && !statSync(path, { throwIfNoEntry: false });
  } catch {
    return false;
  }
}

export function* checkPasswordFiles(root: Node): Iterable<Finding> {
  for (const node of below(root, 'auth_basic_user_file', 'set')) {
    const path = node.args.at(-1) ?? '';
    const isPasswords = node.name !== 'set' || node.args[0] === '$autoindex_writers';
    if (!isPasswords || !/^\/[^$]+$/.test(path) || !isMissing(path)) continue;
    yield adviceAt(
      node,
      `${path} does not exist on this machine, so nginx refuses every login with 403.`,
      'Create this password file, with a line for each user.',
    );
  }
}
