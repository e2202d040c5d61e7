// `?latest`: a redirect to the current version.

import { setImmediate as nextTurn } from 'node:timers/promises';
import { encodeBytes } from '../../core/encode-bytes.ts';
import { type Entry, isFolder } from '../../core/entry.ts';
import { parseHttpDate } from '../../core/http-date.ts';
import { isRelease, latestOf } from '../../core/latest.ts';
import { entryPath } from '../../core/links.ts';
import { isPreRelease } from '../../core/pre-release.ts';
import { DEFAULT_ARRANGEMENT } from '../../core/window.ts';
import type { Folder } from '../folders/folder.ts';
import type { Ordering } from '../model/ordering.ts';
import { Refusal } from '../refusal.ts';
import { type Answer, redirect } from '../request/answer.ts';
import { type Exchange, folderLink } from '../request/exchange.ts';
import type { Target } from '../request/gate.ts';
import type { Query } from '../request/query.ts';
import { foldersMatching } from './folders-matching.ts';
import { passOver } from './walk.ts';

interface Candidate {
  entry: Entry;
  /** The folders on the way to it. */
  below: string;
}

/** Names in one step: some milliseconds of work. */
const STEP = 1000;

/** A glob for each level of a path. A final slash changes nothing. */
function readGlobs(query: Query): string[] {
  // In a query a plus means a space, but whoever types `gtk+-*` means the plus.
  const text = (query.text('latest') ?? '').replace(/\[[^\]]+\]| /g, (token) =>
    token === ' ' ? '[ +]' : token,
  );
  return text.replace(/(?<=.)\/$/s, '').split('/');
}

/** The order of the page, in which files come after folders. */
function readOrdering(query: Query, glob?: string): Ordering {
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
function redirectTo(exchange: Exchange, { entry, below }: Candidate): Answer {
  const answer = redirect(
    302,
    entryPath(folderLink(exchange), { ...entry, name: below + entry.name }),
  );
  const bytes = Buffer.from(encodeBytes(entry.name)).toString('latin1');
  const name = bytes.replace(/[^ !#-[\]-~\x80-\xff]/g, '_');
  if (!isFolder(entry)) answer.headers['Content-Disposition'] = `attachment; filename="${name}"`;
  return answer;
}

async function latestIn(
  { folders, signal }: Exchange,
  target: Target,
  ordering: Ordering,
): Promise<Entry | undefined> {
  const folder = await folders.open(target, signal);
  const rows = (await folder.arrange(ordering, signal)).slice();

  const isMeant = (name: string): boolean => Boolean(ordering.glob) || isRelease(name);
  const isStable = (name: string): boolean => ordering.sort === 'mtime' || !isPreRelease(name);
  for (const isWanted of [(name: string) => isMeant(name) && isStable(name), isMeant, Boolean]) {
    const entry = await findLast(folder, rows, isWanted, signal);
    if (entry) return entry;
  }
  return undefined;
}

/** The latest of each folder that the globs lead to, and then the latest of those. */
async function latestBelow(
  exchange: Exchange,
  start: Target,
  globs: string[],
  ordering: Ordering,
): Promise<Candidate | undefined> {
  const found: (Candidate & { path: string })[] = [];
  for (const target of await foldersMatching(exchange, start, globs)) {
    const entry = await latestIn(exchange, target, ordering).catch(passOver);
    const below = `${target.segments.slice(start.segments.length).join('/')}/`;
    if (entry)
      found.push({ entry, below, path: below + entry.name + (isFolder(entry) ? '/' : '') });
  }
  if (ordering.sort !== 'mtime') return latestOf(found);
  const timeOf = ({ entry }: Candidate): number => parseHttpDate(entry.mtime);
  return found.sort((a, b) => timeOf(a) - timeOf(b)).at(-1);
}

export async function latest(exchange: Exchange, target: Target): Promise<Answer> {
  const { query, settings, jobs, signal } = exchange;
  const globs = readGlobs(query);
  const ordering = readOrdering(query, globs.pop());
  if (globs.length && settings.latestRefusal) throw new Refusal(403, settings.latestRefusal);
  const found = globs.length
    ? await jobs.run(signal, () => latestBelow(exchange, target, globs, ordering))
    : await latestIn(exchange, target, ordering).then((entry) => entry && { entry, below: '' });
  if (found) return redirectTo(exchange, found);
  throw new Refusal(404, ordering.glob ? 'No entry matches the glob' : 'The folder is empty');
}
