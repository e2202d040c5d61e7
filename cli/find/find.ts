import type { Entry } from '../../core/entry.ts';
import { fold, MAX_FILTER_LENGTH, meantBy } from '../../core/filter.ts';
import { compileGlob } from '../../core/glob.ts';
import { isRelease, latestOf, preferring } from '../../core/latest.ts';
import { decodeName, entryPath, folderPath, segmentsOf } from '../../core/links.ts';
import { naturalOrder } from '../../core/order.ts';
import { compileSearch, literalsOf } from '../../core/search.ts';
import { parse } from '../arguments.ts';
import { credentialsFrom } from '../credentials.ts';
import { CommandError, UsageError } from '../errors.ts';
import { printable } from '../print.ts';
import { Refused, type RemoteSite, remoteSite } from './remote-site.ts';
import { type Findings, type Hit, searchSite, type Wanted } from './search-site.ts';

export const FIND_HELP = `Usage: dirlight find URL PATTERN [options]

Prints the URL of each file and folder below URL whose name matches PATTERN, as the page's search
would: by a part of the name, by several words, or by a glob. A pattern with slashes is a glob for
the path from URL. It uses the site's search index, and reads the folders that none covers.
It exits with 1 if nothing matches, or if a failure has left the result incomplete.

Options:
  --json                   print a JSON array with each match's URL, path, name, type, date and size
  --latest                 print only the newest version; a stable one wins over a pre-release
  --user NAME:PASSWORD     for a listing behind a password; you can also put it into the URL
  --header "NAME: VALUE"   send this header, such as a cookie; may be repeated

Examples:
  dirlight find https://example.org/pub/ 'debian 12 netinst'
  curl -fO "$(dirlight find https://example.org/releases/ 'kiln-*.tar.gz' --latest)"`;

const OPTIONS = {
  json: { type: 'boolean' },
  latest: { type: 'boolean' },
  user: { type: 'string', short: 'u' },
  header: { type: 'string', short: 'H', multiple: true },
} as const;

/** `holds` tells whether a match may lie directly in a folder. */
function compilePattern(
  pattern: string,
  start: string,
): Wanted & { holds(folder: string): boolean } {
  const globs = segmentsOf(pattern);
  const name = globs.pop() ?? '';
  const isPath = pattern.replace(/\/$/, '').includes('/');
  const globOf = (glob: string) => compileGlob(fold(glob), false);
  const [levels, matches] = [globs.map(globOf), isPath ? globOf(name) : compileSearch(name, false)];
  const namesOf = (folder: string): string[] =>
    segmentsOf(folder.slice(start.length)).map(decodeName);
  const enters = (folder: string): boolean =>
    !isPath || namesOf(folder).every((each, at) => levels[at]?.(fold(each)));
  return {
    literals: literalsOf(name),
    wants: (each) => Boolean(matches(fold(each))),
    enters,
    holds: (folder) => !isPath || (enters(folder) && namesOf(folder).length === levels.length),
  };
}

function sayWhatIsMissing({ skipped, warnings, failures, indexedAt }: Findings): void {
  for (const line of [...warnings, ...failures]) console.error(printable(`dirlight: ${line}.`));
  if (skipped)
    console.error(
      `dirlight: Folders skipped because the server does not list them to you: ${skipped}.`,
    );
  if (indexedAt && process.stderr.isTTY)
    console.error(`The index is of ${new Date(indexedAt * 1000).toUTCString()}.`);
}

type Match = Entry & { url: string; path: string };

/** An index may be out of date, so the winner's folder is listed. That can change the winner. */
async function latestAmong(
  all: Hit[],
  { site, wanted, matchOf }: { site: RemoteSite; wanted: Wanted; matchOf(hit: Hit): Match },
): Promise<Hit[]> {
  const listed = new Set<string>();
  for (let hits = all; ; ) {
    const releases = preferring(hits, ({ entry }) => isRelease(entry.name));
    const winner = latestOf(releases.map((hit) => ({ hit, path: matchOf(hit).path })))?.hit;
    if (!winner || listed.has(winner.folder)) return winner ? [winner] : [];
    const { folder } = winner;
    listed.add(folder);
    const entries = await site.list(folder).catch((error: unknown) => {
      if (error instanceof Refused) return [];
      throw new CommandError(printable(`${folder} was not read: ${(error as Error).message}.`));
    });
    const live = entries
      .filter(({ name }) => wanted.wants(name))
      .map((entry) => ({ folder, entry }));
    hits = [...hits.filter((hit) => hit.folder !== folder), ...live];
  }
}

export async function find(args: string[]): Promise<number> {
  const { values, operands } = parse(args, OPTIONS, 2);
  const [address = '', pattern = ''] = operands;
  if (!/^https?:\/\//i.test(address) || !URL.canParse(address) || !segmentsOf(pattern).length)
    throw new UsageError(
      'find needs the http:// or https:// URL of a folder, and a pattern: dirlight find URL PATTERN',
    );
  if (pattern.length > MAX_FILTER_LENGTH)
    throw new UsageError(`A pattern has at most ${MAX_FILTER_LENGTH} characters.`);
  const url = new URL(address);
  const start = folderPath(url.pathname);
  const site = remoteSite(url.origin, credentialsFrom(url, values.user, values.header));
  const wanted = compilePattern(meantBy(pattern), start);
  const findings = await searchSite(site, start, wanted).catch((error: unknown) => {
    if (!(error instanceof CommandError)) throw error;
    throw new CommandError(printable(`${url.origin}${start} cannot be listed: ${error.message}.`));
  });
  sayWhatIsMissing(findings);
  const isWhole = !findings.failures.length;
  if (!isWhole && values.latest)
    throw new CommandError('The search is incomplete, so the newest version is not known.');

  const matchOf = ({ folder, entry }: Hit): Match => {
    const path = entryPath(folder, entry);
    return { url: url.origin + path, path: decodeName(path.slice(start.length)), ...entry };
  };
  const hits = findings.hits.filter(({ folder }) => wanted.holds(folder));
  const chosen = values.latest ? await latestAmong(hits, { site, wanted, matchOf }) : hits;
  const matches = chosen.map(matchOf);
  const shown = naturalOrder(matches.map(({ path }) => path)).flatMap((at) => matches[at] ?? []);
  if (values.json) console.log(`[${shown.map((each) => `\n${JSON.stringify(each)}`).join(',')}\n]`);
  else if (shown.length) console.log(shown.map((each) => each.url).join('\n'));
  if (!isWhole) throw new CommandError('The search is incomplete.');
  if (!shown.length && process.stderr.isTTY) console.error('Nothing matches.');
  return shown.length ? 0 : 1;
}
