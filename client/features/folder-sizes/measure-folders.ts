import { type Entry, isFolder } from '../../../core/entry.ts';
import { decodeName } from '../../../core/links.ts';
import { showFolder } from '../../browsing/folder.ts';
import { attempt, notify } from '../../browsing/notify.ts';
import { state, update } from '../../browsing/state.ts';
import { expectsIndex, terrainBelow } from '../../browsing/terrain.ts';
import type { Measure } from '../../listing/feature.ts';
import { backend } from '../../source/backend/backend.ts';
import type { WalkReport } from '../../source/listings/walk.ts';
import { t } from './messages.ts';
import { sizes } from './sizes.ts';

let measuring: AbortController | undefined;

function sayWhatIsLeftOut({ unvisited, unreadable, ownPages, indexed }: WalkReport): void {
  const skipped = unreadable.length + (indexed?.closed ?? 0);
  const pages = ownPages.length + (indexed?.pages ?? 0);
  if (unvisited.length) notify(t('folderLimit', { count: state.config.searchMaxFolders }));
  else if (skipped) notify(t('foldersSkipped', { count: skipped }));
  else if (pages) notify(t('pagesSkipped', { count: pages }));
}

/** Gives the function that fills in the sizes of these folders, or goes on with that. Leaving the folder ends it. */
function startMeasuring(
  subfolders: Entry[],
  isUnasked: boolean,
): () => Promise<WalkReport | undefined> {
  const { path } = state;
  const byName = new Map<string, Measure>();
  /** The folders in which an index could not read all. */
  const lacking = new Set<string>();
  const topName = (below: string): string =>
    decodeName(below.slice(path.length).split('/')[0] ?? '');

  function add(folder: string, { bytes, files }: Omit<Measure, 'complete'>): void {
    const before = byName.get(topName(folder));
    byName.set(topName(folder), {
      bytes: bytes + (before?.bytes ?? 0),
      files: files + (before?.files ?? 0),
      complete: false,
    });
  }

  const sweep = backend.sweep(
    { ...terrainBelow(), subfolders, isUnasked },
    {
      wants: () => true,
      visit(folder, entries) {
        const files = entries.filter(({ type }) => type === 'file');
        add(folder, {
          bytes: files.reduce((sum, { size = 0 }) => sum + size, 0),
          files: files.length,
        });
        return true;
      },
      count(folder, totals) {
        if (totals.folders) add(folder, totals);
        if (totals.pages + totals.closed) lacking.add(topName(folder));
      },
      restart() {
        byName.clear();
        lacking.clear();
      },
    },
  );
  const own = { byName, report: sweep.report };
  sizes.set(own);

  return async () => {
    if (sizes.get() !== own) return undefined;
    measuring?.abort();
    const running = new AbortController();
    measuring = running;
    const ticker = setInterval(() => (sizes.get() === own ? update() : running.abort()), 200);
    const report = await sweep.run(running.signal);
    clearInterval(ticker);
    if (sizes.get() !== own) return undefined;

    const { unreadable, ownPages, unvisited, owed } = report;
    const partial = new Set([...unreadable, ...ownPages, ...unvisited, ...owed].map(topName));
    // The open folder itself is owed where an index was not read to the end.
    for (const [name, size] of byName)
      size.complete = !partial.has(name) && !partial.has('') && !lacking.has(name);
    update({ folderSizes: new Map([...byName].map(([name, { bytes }]) => [name, bytes])) });
    if (state.view.sort === 'size' && byName.size) await showFolder(path, state.listing);
    return report;
  };
}

/** Measures each folder on show: by an index where one covers it, and else by a walk. */
export async function measureFolders(): Promise<void> {
  const { rows, config } = state;
  const candidates = await rows.load(
    0,
    config.foldersFirst ? Math.min(rows.folders, config.searchMaxFolders) : rows.length,
  );
  const run = startMeasuring(candidates.filter(isFolder), false);
  await attempt(async () => {
    const report = await run();
    if (report?.owed.length) throw report.error;
    if (report) sayWhatIsLeftOut(report);
  });
}

/** Shows what the index knows, if one is expected. Nobody has asked, so a failure only leaves the sizes away. */
export function showIndexedSizes(): void {
  const { listing } = state;
  if (sizes.get() || listing.paging || !expectsIndex()) return;
  const subfolders = listing.entries.filter(isFolder);
  if (subfolders.length) void startMeasuring(subfolders, true)();
}
