import { join, resolve } from 'node:path';
import { codeOf } from '../../sidecar/refusal.ts';
import { existingFolder, parse } from '../arguments.ts';
import { CommandError, UsageError } from '../errors.ts';
import { nginxPath } from '../nginx/quote.ts';
import { printable } from '../print.ts';
import { VERSION } from '../version.ts';
import { snippetFolders } from './find-snippets.ts';
import { includesOf, sitesUsing, warnBeforeUpgrade } from './in-use.ts';
import { emptyPlan, planPage, planSnippet, planSnippets } from './plan.ts';
import { writeWhole } from './write-whole.ts';

export const INSTALL_HELP = `Usage: dirlight install WEBROOT [options]

Copies _autoindex/ into WEBROOT and prints the lines for your nginx config, which it never edits.
Run it again to upgrade: your config and themes are kept. It exits with 1 if it cannot find or
replace the snippets that nginx uses. "dirlight setup" edits the nginx config for you.

Options:
  --snippets DIR   where the nginx snippets go (default: the previous folder, or
                   WEBROOT/_autoindex/nginx); if other users may write to WEBROOT,
                   choose a folder that only root may write to
  --config FILE    the nginx config in which to look for installed snippets
                   (default: the one that nginx reads)
  --dry-run        say what would be written, and write nothing

Examples:
  dirlight install /var/www/html
  dirlight install /srv/files --snippets /etc/nginx/dirlight --dry-run`;

const OPTIONS = {
  snippets: { type: 'string' },
  config: { type: 'string' },
  'dry-run': { type: 'boolean' },
} as const;

function instructions(webRoot: string, snippets: string): string {
  const include = (name: string): string => `include ${nginxPath(join(snippets, name))};`;
  return `
Add these lines to your nginx server block:

    root ${nginxPath(webRoot)};
    charset utf-8;
    ${include('server.conf')}

    location / {
        ${include('listing.conf')}
    }

Leave out a root or charset line that the server block has already. Where you have the location,
add only the include to it, in place of any "autoindex on;". If the server's root is another
folder, write "set $autoindex_home ${nginxPath(webRoot)};" in place of the root line.
An index.html is still served instead of its folder's listing.

For a site with access rules, or with a cache in front, use the overlay instead,
unless you want JSON, thumbnails, uploads or the sidecar:

  in the http block:        ${include('overlay.conf')}
  in the server block:      ${include('assets.conf')}
  beside "autoindex on;":   sub_filter $autoindex_head $autoindex_overlay;

Before you reload:  dirlight doctor --config /etc/nginx/nginx.conf
Then:               nginx -t && nginx -s reload
And afterwards:     dirlight doctor URL`;
}

const afterUpgrade = (folders: string[]): string =>
  `Your nginx config has its lines already. The snippets are in ${folders.map(printable).join(' and ')}.
Run "nginx -t", and reload nginx to use them.`;

export async function install(args: string[]): Promise<number> {
  const { values, operand } = parse(args, OPTIONS);
  if (!operand) throw new UsageError('install needs the web root: dirlight install WEBROOT');
  const webRoot = existingFolder(operand);
  const target = join(webRoot, '_autoindex');

  try {
    const sites = sitesUsing(target, values.config);
    const inUse = sites.flatMap(includesOf);
    const folders = snippetFolders(target, inUse, values.snippets && resolve(values.snippets));
    const snippets = folders[0] as string;
    const lines = sites.length ? afterUpgrade(folders) : instructions(webRoot, snippets);
    warnBeforeUpgrade(sites);

    const plan = emptyPlan();
    for (const folder of folders) planSnippets(plan, folder);
    for (const { snippet } of inUse) planSnippet(plan, snippet.name, snippet.path);
    planPage(plan, target, snippets);
    // nginx's workers run as another user, and must be able to read it all.
    process.umask(0o022);
    for (const [path, content] of plan.writes) {
      if (values['dry-run']) console.log(`Would write ${printable(path)}`);
      else writeWhole(path, content);
    }
    const done = plan.writes.size
      ? `Installed Dirlight ${VERSION} in ${target}.`
      : `Dirlight ${VERSION} in ${target} is up to date.`;
    const outcome = values['dry-run'] ? 'Dry run: nothing was written.' : done;
    console.log([...[...plan.remarks].map(printable), outcome, lines].join('\n'));
    return 0;
  } catch (error) {
    if (!codeOf(error)) throw error;
    const advice =
      codeOf(error) === 'EACCES'
        ? 'Run it as a user who may write there'
        : 'Fix that and run it again';
    throw new CommandError(
      `The install stopped: ${(error as Error).message}. ${advice}, before you reload nginx.`,
    );
  }
}
