import hash from 'lucide-static/icons/hash.svg';
import type { Entry } from '../../../core/entry.ts';
import { sourceOf } from '../../browsing/neighbours.ts';
import { state } from '../../browsing/state.ts';
import { html } from '../../ui/html.ts';
import { icon } from '../../ui/icon.ts';
import { useAsync } from '../../ui/use-async.ts';
import { checksumFiles, isFolderHere, OWN_SUFFIX, readList } from './checksum-files.ts';
import { t } from './messages.ts';
import { hashesByName, parseChecksums } from './parse-checksums.ts';
import { badges } from './published.ts';
import './badges.lazy.css';

/** Nobody has asked for these yet, so little is read. Details reads larger lists. */
const MAX_LISTS = 20;
const MAX_BYTES = 2 ** 20;

/** The names that have a checksum. A file's own checksum file is taken at its word. */
async function verifiableNames(): Promise<Set<string>> {
  const { listing, rows, path } = state;
  const present = new Set(
    (Array.isArray(listing) ? listing : rows.companions).map(({ name }) => name),
  );
  const files = checksumFiles();
  const subjectOf = ({ name }: Entry): string => name.replace(OWN_SUFFIX, '');
  const isOwn = (file: Entry): boolean =>
    subjectOf(file) !== file.name && present.has(subjectOf(file));
  const names = new Set(files.filter(isOwn).map((file) => subjectOf(file).normalize()));
  const lists = files.filter((file) => !isOwn(file) && (file.size ?? 0) <= MAX_BYTES);
  for (const list of lists.slice(-MAX_LISTS)) {
    const text = await readList(sourceOf(list, path)).catch(() => '');
    for (const name of hashesByName(parseChecksums(text), isFolderHere).keys()) names.add(name);
  }
  return names;
}

/** Draws nothing itself: it reads the lists, and gives the rows their badges. */
export default function Badges(): null {
  useAsync(
    async (signal) => {
      const names = await verifiableNames();
      if (signal.aborted) return;
      badges.set(
        ({ name, type }) =>
          type === 'file' &&
          names.has(name.normalize()) &&
          html`<span class="badge" role="img" aria-label=${t('hasChecksum')}
            title=${t('hasChecksum')}>${icon(hash)}</span>`,
      );
    },
    [state.visit, state.rows.companions],
  );
  return null;
}
