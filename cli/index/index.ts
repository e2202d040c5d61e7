import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { INDEX_NAME } from '../../core/search-index/format.ts';
import { isWithin } from '../../sidecar/disk.ts';
import { excluder } from '../../sidecar/exclude.ts';
import { parse, realFolder } from '../arguments.ts';
import { CommandError, UsageError } from '../errors.ts';
import { configFiles } from '../nginx/files.ts';
import { defaultConfigOf, findProgram } from '../nginx/program.ts';
import { readTree } from '../nginx/tree.ts';
import { borderAt, WITHOUT_CONFIG } from '../zones/borders.ts';
import { configOf } from '../zones/config.ts';
import { isUnlisted, readFolder } from '../zones/disk.ts';
import { anyoneWhoEnters, readerOf } from '../zones/reader.ts';
import { resolvedStart } from '../zones/ways-to.ts';
import { type Built, build } from './build.ts';
import { indexZones, type Wishes } from './index-zones.ts';
import { counted, say } from './report.ts';
import { fileIn, locationLine } from './serving-lines.ts';

export const INDEX_HELP = `Usage: dirlight index [DIR] [options]

Writes the search index, by which the page finds any file at once and shows folder sizes. It reads
nginx's config, and writes one ${INDEX_NAME} for each zone: a listed folder and all below it
that has the same access rules. With DIR and no --config, it takes DIR as one zone.

Options:
  --config FILE      the nginx config (default: nginx's own); "-" reads the output of nginx -T
  --out DIR          keep the indexes in DIR, and print the nginx lines that serve them
  --exclude GLOB     leave out the matching paths; may be repeated
  --trust DIR        index the zone at DIR although it has rules that cannot be read; may be repeated
  --nginx-user NAME  leave out what this user cannot read (default: the config's user)
  --dry-run          print what would be indexed and left out, and write nothing
  --quiet            print only what needs attention

Examples:
  sudo dirlight index
  sudo dirlight index --out /var/lib/dirlight/index --exclude by-hash
  dirlight index /srv/mirror`;

const OPTIONS = {
  config: { type: 'string' },
  out: { type: 'string' },
  exclude: { type: 'string', multiple: true },
  trust: { type: 'string', multiple: true },
  'nginx-user': { type: 'string' },
  'dry-run': { type: 'boolean', default: false },
  quiet: { type: 'boolean', default: false },
} as const;

function defaultConfig(): string {
  const program = findProgram();
  const config = program && defaultConfigOf(program);
  if (config) return config;
  throw new CommandError(
    'No nginx config was found. Pass --config FILE, or name a folder: dirlight index DIR',
  );
}

function indexFolder(folder: string, wishes: Wishes): Built['outcome'] {
  const { out, isQuiet } = wishes;
  if (out && isWithin(out, folder)) throw new UsageError(`--out must lie outside ${folder}.`);
  const file = out ? fileIn(out, folder) : join(folder, INDEX_NAME);
  const isFirst = !existsSync(file);
  if (!isQuiet)
    say(
      `Indexing ${folder} as one zone. If nginx protects any of its subfolders, add --config FILE.`,
    );
  const { outcome } = build({ ...wishes, folder, file, rules: WITHOUT_CONFIG, vouched: [] });
  if (out && outcome === 'written' && (isFirst || !isQuiet))
    say(
      "  Serve it inside the listed location, with the folder's URL path in place of /PATH/:",
      `    ${locationLine('/PATH/', file)}`,
    );
  return outcome;
}

/** A web root often has a home page, and listed folders beside it. */
function indexFolders(folder: string, wishes: Wishes): Built['outcome'][] {
  const { reader, isExcluded } = wishes;
  const outcome = indexFolder(folder, wishes);
  const top = reader.during(() =>
    borderAt(WITHOUT_CONFIG, { path: folder, below: '', isLink: false }, reader),
  );
  const inner =
    top?.stop === 'page' ? readFolder(folder).filter((entry) => entry.isDirectory()) : [];
  return [
    outcome,
    ...inner
      .filter(({ name }) => !isUnlisted(name) && !isExcluded(name))
      .map(({ name }) =>
        indexFolder(join(folder, name), {
          ...wishes,
          isExcluded: (below) => isExcluded(`${name}/${below}`),
        }),
      ),
  ];
}

export async function index(args: string[]): Promise<number> {
  const { values, operand } = parse(args, OPTIONS);
  const { exclude = [], trust = [], quiet: isQuiet, 'dry-run': isDryRun } = values;
  const empty = Object.entries(values).find(([, value]) => [value].flat().includes(''));
  if (empty) throw new UsageError(`--${empty[0]} needs a value.`);
  const within = operand === undefined ? undefined : realFolder(operand);
  const source = values.config ?? (within ? undefined : defaultConfig());
  if (!source && trust.length)
    throw new UsageError('--trust is about the rules of a config, so it needs --config.');
  const config = source ? configOf(readTree(configFiles(source))) : undefined;
  const user = values['nginx-user'];
  const wishes: Wishes = {
    within,
    out: values.out && resolvedStart(resolve(values.out)),
    trusted: trust.map(realFolder),
    reader:
      user || config
        ? readerOf(user ? { user } : config?.worker)
        : anyoneWhoEnters(within as string),
    isExcluded: exclude.length ? excluder(exclude) : () => false,
    isDryRun,
    isQuiet,
  };

  const outcomes = config
    ? await indexZones(config, wishes)
    : indexFolders(within as string, wishes);
  const written = outcomes.filter((outcome) => outcome === 'written').length;
  if (outcomes.includes('failed')) return 1;
  if (!written) {
    const cause = `${config?.root.file} lists no folder that ${within ? `lies in ${within}` : 'exists'}`;
    throw new CommandError(`No index was written${outcomes.length ? '' : `: ${cause}`}.`);
  }
  if (!isQuiet && !isDryRun)
    say(
      `${counted(written, 'zone')} indexed. Listings show folder sizes if Dirlight's config has "searchIndex: true", which setup --index adds.`,
    );
  return 0;
}
