import {
  closeSync,
  fsyncSync,
  mkdirSync,
  openSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { codeOf } from '../../sidecar/refusal.ts';
import { existingFolder, parse } from '../arguments.ts';
import { CommandError, UsageError } from '../errors.ts';
import { nginxPath } from '../nginx-quote.ts';
import { printable } from '../print.ts';
import { VERSION } from '../version.ts';
import { planInstall } from './plan.ts';
import { rememberedSnippets } from './record.ts';

export const INSTALL_HELP = `Usage: dirlight install WEBROOT [options]

Copies _autoindex/ into WEBROOT and prints the lines for your nginx config, which it never edits.
Run it again to upgrade: your config and themes are kept.

Options:
  --snippets DIR   where the nginx snippets go (as last time, or WEBROOT/_autoindex/nginx);
                   choose a folder of root's if others may write to WEBROOT
  --dry-run        say what would be written, and write nothing

Examples:
  dirlight install /var/www/html
  dirlight install /srv/files --snippets /etc/nginx/dirlight --dry-run`;

const OPTIONS = { snippets: { type: 'string' }, 'dry-run': { type: 'boolean' } } as const;

/** nginx sees the old file or the new, and never a part. */
function writeWhole(path: string, content: Buffer): void {
  const scratch = join(dirname(path), `.${basename(path)}.new`);
  mkdirSync(dirname(path), { recursive: true });
  rmSync(scratch, { force: true });
  const file = openSync(scratch, 'wx');
  try {
    writeFileSync(file, content);
    fsyncSync(file);
  } finally {
    closeSync(file);
  }
  renameSync(scratch, path);
}

const instructions = (webRoot: string, snippets: string): string => `
Add these lines to your nginx server block:

    root ${nginxPath(webRoot)};
    charset utf-8;
    include ${nginxPath(join(snippets, 'server.conf'))};

    location / {
        include ${nginxPath(join(snippets, 'listing.conf'))};
    }

The root line belongs in the server block itself, even if a location has one too, as in the
official image's default.conf; leave it out if it is there already. Where you have the location,
add only the include to it, in place of any "autoindex on;". An index.html is still served instead
of its folder's listing.

Before you reload:  dirlight doctor --config /etc/nginx/nginx.conf
Then:               nginx -t && nginx -s reload
And afterwards:     dirlight doctor URL

Where doctor advises the overlay, its snippets are ${nginxPath(join(snippets, 'overlay.conf'))} and assets.conf beside it.`;

export async function install(args: string[]): Promise<number> {
  const { values, operand } = parse(args, OPTIONS);
  if (!operand) throw new UsageError('install needs the web root: dirlight install WEBROOT');
  const webRoot = existingFolder(operand);
  const target = join(webRoot, '_autoindex');

  try {
    const { snippets, warning } =
      values.snippets === undefined
        ? rememberedSnippets(target)
        : { snippets: resolve(values.snippets), warning: undefined };
    const lines = instructions(webRoot, snippets);
    const { writes, remarks } = planInstall(target, snippets);
    // nginx's workers run as another user, and must be able to read it all.
    process.umask(0o022);
    for (const { path, content } of writes) {
      if (values['dry-run']) console.log(`Would write ${path}`);
      else writeWhole(path, content);
    }
    const done = writes.length
      ? `Installed Dirlight ${VERSION} in ${target}.`
      : `Dirlight ${VERSION} in ${target} is up to date.`;
    console.log(
      [...remarks, values['dry-run'] ? 'Dry run: nothing was written.' : done, lines].join('\n'),
    );
    if (warning) console.error(`\n${printable(warning)}`);
    return 0;
  } catch (error) {
    if (!codeOf(error)) throw error;
    const advice =
      codeOf(error) === 'EACCES'
        ? 'Run it as a user who may write there'
        : 'Mend that and run it again';
    throw new CommandError(
      `The install stopped: ${(error as Error).message}. ${advice}; the site works as it did.`,
    );
  }
}
