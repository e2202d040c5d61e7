// `?latest`: a redirect to the current version.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { encodeBytes } from '../../core/encode-bytes.ts';
import { type Entry, isFolder } from '../../core/entry.ts';
import { entryPath } from '../../core/links.ts';
import { isPreRelease } from '../../core/pre-release.ts';
import { COMPANION_NAME, DEFAULT_ARRANGEMENT } from '../../core/window.ts';
import type { Folder } from '../folders/folder.ts';
import type { Ordering } from '../model/ordering.ts';
import { Refusal } from '../refusal.ts';
import { type Answer, redirect } from '../request/answer.ts';
import { type Exchange, folderLink } from '../request/exchange.ts';
import type { Target } from '../request/gate.ts';
import type { Query } from '../request/query.ts';

/** Names in one step: some milliseconds of work. */
const STEP = 1000;

/** What stands beside releases, and is none: notes, keys, checksums and signatures. */
const BESIDE_RELEASES =
  /^(?:readme|licen[cs]e|changelog|keys|index\.html?$)|sums?(?:\.txt)?$|\.(?:asc|sig|sign|minisig|gpg|md5|sha\d+|torrent|zsync)$/i;

const isRelease = (name: string): boolean =>
  !COMPANION_NAME.test(name) && !BESIDE_RELEASES.test(name);

/** The order of the page, in which files come after folders. */
function readOrdering(query: Query): Ordering {
  // In a query a plus means a space, but whoever types `gtk+-*` means the plus.
  const glob = query
    .text('latest')
    ?.replace(/\[[^\]]+\]| /g, (token) => (token === ' ' ? '[ +]' : token));
  const sort = query.choice('sort', ['name', 'mtime']) ?? 'name';
  return {
    ...DEFAULT_ARRANGEMENT,
    byBytes: false,
    sort,
    filter: query.text('filter') ?? '',
    foldersFirst: query.flag('foldersFirst') ?? sort === 'name',
    caseSensitive: query.flag('caseSensitive') ?? false,
    naturalSort: query.flag('naturalSort') ?? true,
    hide: [...DEFAULT_ARRANGEMENT.hide, ...query.globs('hide')],
    ...(glob ? { glob } : {}),
  };
}

/** The last of the rows that has a wanted name, and is a file or a folder now. */
async function findLast(
  folder: Folder,
  rows: Uint32Array,
  isWanted: (name: string) => boolean,
  signal: AbortSignal,
): Promise<Entry | undefined> {
  for (let at = rows.length - 1; at >= 0; at--) {
    if (at % STEP === STEP - 1) await nextTurn(undefined, { signal });
    if (!isWanted(folder.nameOf(rows[at] as number))) continue;
    const [entry] = await folder.entries(rows.subarray(at, at + 1), signal);
    if (entry && entry.type !== 'other') return entry;
  }
  return undefined;
}

/** curl names a download after the URL that it was given, and with -J after this header. */
function redirectTo(exchange: Exchange, entry: Entry): Answer {
  const answer = redirect(302, entryPath(folderLink(exchange), entry));
  const bytes = Buffer.from(encodeBytes(entry.name)).toString('latin1');
  const name = bytes.replace(/[^ !#-[\]-~\x80-\xff]/g, '_');
  if (!isFolder(entry)) answer.headers['Content-Disposition'] = `attachment; filename="${name}"`;
  return answer;
}

export async function latest(exchange: Exchange, target: Target): Promise<Answer> {
  const { query, folders, signal } = exchange;
  const ordering = readOrdering(query);
  const folder = await folders.open(target, signal);
  const rows = (await folder.arrange(ordering, signal)).slice();

  const isMeant = (name: string): boolean => Boolean(ordering.glob) || isRelease(name);
  const isStable = (name: string): boolean => ordering.sort === 'mtime' || !isPreRelease(name);
  for (const isWanted of [(name: string) => isMeant(name) && isStable(name), isMeant, Boolean]) {
    const entry = await findLast(folder, rows, isWanted, signal);
    if (entry) return redirectTo(exchange, entry);
  }
  throw new Refusal(404, ordering.glob ? 'No entry matches the glob' : 'The folder is empty');
}
