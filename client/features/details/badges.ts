import hash from 'lucide-static/icons/hash.svg';
import { sourceOf } from '../../browsing/neighbours.ts';
import { state } from '../../browsing/state.ts';
import { html } from '../../ui/html.ts';
import { icon } from '../../ui/icon.ts';
import { useAsync } from '../../ui/use-async.ts';
import { checksumFiles, isFolderHere, readList } from './checksum-files.ts';
import { t } from './messages.ts';
import { hashesByName, parseChecksums } from './parse-checksums.ts';
import { badges } from './published.ts';
import './badges.lazy.css';

/** Nobody has asked for these yet, so little is read. Details reads larger lists. */
const MAX_LISTS = 20;
const MAX_BYTES = 2 ** 20;

/** The names that have a checksum. A file's own checksum file is taken at its word. */
async function verifiableNames(): Promise<Set<string>> {
  const { path } = state;
  const { lists, covered } = checksumFiles();
  const names = new Set(covered.map((name) => name.normalize()));
  // Lists for the whole folder have the shortest names.
  const small = lists
    .filter(({ size = 0 }) => size <= MAX_BYTES)
    .sort((a, b) => a.name.length - b.name.length);
  for (const list of small.slice(0, MAX_LISTS)) {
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
    // A paged folder's companions come anew with each filter.
    [state.visit, Array.isArray(state.listing) ? state.listing : state.rows.companions.length],
  );
  return null;
}
