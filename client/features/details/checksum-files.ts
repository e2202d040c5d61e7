// Finds and reads the checksum files of the open folder.

import { type Entry, isFolder } from '../../../core/entry.ts';
import { arrangementQuery, COMPANION_NAME, DEFAULT_ARRANGEMENT } from '../../../core/window.ts';
import { filesStartingWith, relativeUrl, sourceOf } from '../../browsing/neighbours.ts';
import { readText } from '../../browsing/read-text.ts';
import { state } from '../../browsing/state.ts';
import { backend } from '../../source/backend/backend.ts';
import type { ByteSource } from '../../source/bytes/byte-source.ts';
import { Fault } from '../../source/bytes/fault.ts';
import type { Listing } from '../../source/listings/listing.ts';
import { companionsOf } from '../../source/listings/whole-rows.ts';
import { askList } from './ask-list.ts';
import { isChecksumFile } from './published.ts';

const MAX_LIST_BYTES = 16 * 2 ** 20;
const MAX_LISTS = 12;

/** What `NAME` gains as the name of its own checksum file. */
const OWN_SUFFIX = /[.-](?:(?:sha(?:1|256|512)?|md5|check)(?:sums?)?|digests)(?:\.txt|\.asc)?$/i;

export interface Published {
  hash: string;
  file: ByteSource;
  /** The list has a signature inside. Nothing here checks that. */
  isSigned: boolean;
  /** Every hash that the folder has for the file, the strongest first. */
  all: string[];
  /** Another list with another hash of the same kind. */
  contradictedBy?: string;
  /** Why another list could not be read. That one may have a stronger hash, or another. */
  unread?: unknown;
}

/** A folder whose checksum files are looked for. */
export interface Home {
  /** Its path from the open folder. A search's result may lie in a subfolder. */
  below: string;
  /** None where the sidecar pages it. */
  entries: Entry[];
  companions: Entry[];
}

function homeFrom({ entries, paging }: Listing, below: string): Home {
  if (paging) return { below, entries: [], companions: paging.companions };
  return { below, entries, companions: companionsOf(entries) };
}

export const openHome = (): Home => homeFrom(state.listing, '');

async function homeOf(name: string): Promise<Home> {
  const below = name.slice(0, name.lastIndexOf('/') + 1);
  if (!below) return openHome();
  const window = { offset: 0, arrangement: arrangementQuery(DEFAULT_ARRANGEMENT) };
  return homeFrom(await backend.list(state.path + relativeUrl(below), { window }), below);
}

/** The folder's checksum lists, and the files that have a checksum file of their own. */
export function checksumFiles({ entries, companions }: Home): {
  lists: Entry[];
  covered: string[];
} {
  const present = new Set(entries.map(({ name }) => name));
  // SHA-3 has hashes of the same lengths.
  const files = companions.filter((each) => isChecksumFile(each) && !/sha3(?!84)/i.test(each.name));
  const subjectOf = ({ name }: Entry): string => name.replace(OWN_SUFFIX, '');
  const isOwn = (file: Entry): boolean =>
    subjectOf(file) !== file.name && present.has(subjectOf(file));
  return {
    lists: files.filter((file) => !isOwn(file)),
    covered: files.filter(isOwn).map(subjectOf),
  };
}

export const foldersIn = ({ entries }: Home): string[] =>
  entries.filter(isFolder).map(({ name }) => name);

export async function readList(file: ByteSource): Promise<string> {
  const { text, size, length } = await readText(file, MAX_LIST_BYTES);
  // Its rest may have the hash, and a hash that is cut short may pass for one of a weaker kind.
  if (size > length) throw new Fault('tooComplex');
  return text;
}

/** A list is for the whole folder if it has no name of its own, and else likelier the more it shares. */
function nearness(list: string, name: string): number {
  if (/^(?:sha|md5|check|hashes|digests)/i.test(list)) return name.length;
  return [...name].findIndex((char, at) => char !== list[at]) >>> 0;
}

/** The strongest checksum that the folder has for a file. */
export async function publishedChecksum(path: string): Promise<Published | undefined> {
  const home = await homeOf(path);
  const name = path.slice(home.below.length);
  const own = (await filesStartingWith(path)).filter(
    (file) => file.name.search(OWN_SUFFIX) === path.length && COMPANION_NAME.test(file.name),
  );
  const lists = checksumFiles(home)
    .lists.sort((a, b) => nearness(b.name, name) - nearness(a.name, name))
    .map((list) => sourceOf({ ...list, name: home.below + list.name }))
    .filter((list) => list.name !== path && !own.some((file) => file.name === list.name))
    .slice(0, MAX_LISTS);
  const outcomes = await Promise.allSettled(
    [...own, ...lists].map(async (file) => {
      const text = await readList(file);
      const hash = await askList('find', text, foldersIn(home), name, own.includes(file));
      return hash ? [{ file, hash, isSigned: text.includes('-----BEGIN PGP SIG') }] : [];
    }),
  );
  const found = outcomes.flatMap((each) => (each.status === 'fulfilled' ? each.value : []));
  const [best] = found.sort((a, b) => b.hash.length - a.hash.length);
  const failure = outcomes.find((each) => each.status === 'rejected');
  if (!best && failure) throw failure.reason;
  if (!best) return undefined;
  const rival = found.find(({ hash }) => hash.length === best.hash.length && hash !== best.hash);
  return {
    ...best,
    all: found.map(({ hash }) => hash),
    contradictedBy: rival?.file.name,
    unread: failure?.reason,
  };
}
