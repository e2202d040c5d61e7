import { createHash, randomBytes } from 'node:crypto';
import {
  chmodSync,
  cpSync,
  existsSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  realpathSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { PACKAGE_ROOT, PAGE_FILES } from '../../sidecar/package-paths.ts';
import type { Site } from './engine.ts';

const RELINK_MILLISECONDS = 500;

/** Whether any user may list this folder, and pass through those above it. */
export function isPublic(folder: string, needed = 0o005): boolean {
  const real = realpathSync(folder);
  return (
    (statSync(real).mode & needed) === needed &&
    (dirname(real) === real || isPublic(dirname(real), 0o001))
  );
}

function passwordLine({ user, password }: NonNullable<Site['writer']>): string {
  const salt = randomBytes(8);
  const hash = createHash('sha1').update(password).update(salt).digest();
  return `${user}:{SSHA}${Buffer.concat([hash, salt]).toString('base64')}\n`;
}

/** Links the served folder's own config, themes and pictures over the shipped page files. */
function overlay(own: string, page: string): void {
  for (const name of existsSync(own) ? readdirSync(own) : []) {
    if (/^(?:assets|_header\.html|_footer\.html|overlay\.js.*)$/.test(name)) continue;
    if (name === 'themes') overlay(join(own, name), join(page, name));
    else if (!lstatSync(join(page, name), { throwIfNoEntry: false })?.isSymbolicLink()) {
      rmSync(join(page, name), { force: true, recursive: true });
      symlinkSync(join(own, name), join(page, name));
    }
  }
}

/** Also links the files that appear later. Gives the function that ends this. */
export function keepOwnFilesLinked({ dir }: Site, home: string): () => void {
  const timer = setInterval(() => {
    try {
      overlay(join(dir, '_autoindex'), join(home, 'www/_autoindex'));
    } catch {
      // The folder is being changed, and the next round will see the result.
    }
  }, RELINK_MILLISECONDS);
  return () => clearInterval(timer);
}

/** Makes a temporary folder with all that nginx needs. Links keep odd paths out of its config. */
export function makeHome({ dir, writer }: Site): string {
  const home = mkdtempSync(join(tmpdir(), 'dirlight-'));
  mkdirSync(join(home, 'www'));
  cpSync(PAGE_FILES, join(home, 'www/_autoindex'), { recursive: true });
  cpSync(join(PACKAGE_ROOT, 'nginx'), join(home, 'nginx'), { recursive: true });
  // Under root, nginx's workers run as another user.
  for (const name of ['', ...readdirSync(home, { recursive: true, encoding: 'utf8' })])
    chmodSync(join(home, name), 0o755);
  overlay(join(dir, '_autoindex'), join(home, 'www/_autoindex'));
  symlinkSync(dir, join(home, 'files'));
  if (writer) writeFileSync(join(home, 'writers'), passwordLine(writer), { mode: 0o600 });
  return home;
}
