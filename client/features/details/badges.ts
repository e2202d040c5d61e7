import hash from 'lucide-static/icons/hash.svg';
import type { Entry } from '../../../core/entry.ts';
import { sourceOf } from '../../browsing/neighbours.ts';
import { state } from '../../browsing/state.ts';
import { useFailureNotice } from '../../browsing/use-failure-notice.ts';
import { isInterruption } from '../../source/answers/failure.ts';
import { html } from '../../ui/html.ts';
import { icon } from '../../ui/icon.ts';
import { useAsync } from '../../ui/use-async.ts';
import { askList } from './ask-list.ts';
import { checksumFiles, foldersIn, openHome, readList } from './checksum-files.ts';
import { t } from './messages.ts';
import { badges } from './published.ts';
import './badges.lazy.css';

/** Nobody has asked for these yet, so little is read. Details reads larger lists. */
const MAX_LISTS = 20;
const MAX_BYTES = 2 ** 20;

/** The names that have a checksum. A file's own checksum file is taken at its word. */
async function verifiableNames(): Promise<Set<string>> {
  const { path } = state;
  const home = openHome();
  const { lists, covered } = checksumFiles(home);
  const names = new Set(covered.map((name) => name.normalize()));
  // Lists for the whole folder have the shortest names.
  const small = lists
    .filter(({ size = 0 }) => size <= MAX_BYTES)
    .sort((a, b) => a.name.length - b.name.length);
  for (const list of small.slice(0, MAX_LISTS)) {
    const listed = await readList(sourceOf(list, path))
      .then((text) => askList('names', text, foldersIn(home)))
      .catch((error: unknown) => (isInterruption(error) ? Promise.reject(error) : []));
    for (const name of listed) names.add(name);
  }
  return names;
}

/** Draws nothing itself: it reads the lists, and gives the rows their badges. */
export function Badges({ open }: { open(entry: Entry): void }): null {
  const { error, retry } = useAsync(
    async (signal) => {
      const names = await verifiableNames();
      if (signal.aborted) return;
      badges.set(
        (entry) =>
          entry.type === 'file' &&
          names.has(entry.name.normalize()) &&
          html`<button type="button" class="badge" tabindex="-1" aria-label=${t('hasChecksum')}
            title=${t('hasChecksum')} onClick=${() => open(entry)}>${icon(hash)}</button>`,
      );
    },
    // A paged folder's companions come anew with each filter.
    [state.visit, state.listing.paging ? state.rows.companions.length : state.listing],
  );
  useFailureNotice(error, retry);
  return null;
}
