import { isFolder } from '../../../core/entry.ts';
import { decodeName, entryPath } from '../../../core/links.ts';
import { showFolder } from '../../browsing/folder.ts';
import { attempt, notify } from '../../browsing/notify.ts';
import { state, update } from '../../browsing/state.ts';
import { walkBelow } from '../../browsing/walk-below.ts';
import type { Measure } from '../../listing/feature.ts';
import type { WalkReport } from '../../source/listings/walk.ts';
import { t } from './messages.ts';
import { sizes } from './sizes.ts';

let measuring: AbortController | undefined;

function sayWhatIsLeftOut({ unvisited, unreadable, ownPages }: WalkReport): void {
  if (unvisited.length) notify(t('folderLimit', { count: state.config.searchMaxFolders }));
  else if (unreadable.length) notify(t('foldersSkipped', { count: unreadable.length }));
  else if (ownPages.length) notify(t('pagesSkipped', { count: ownPages.length }));
}

/** Fills in the size of each folder on show, as the walk goes. Leaving the folder ends it. */
export async function measureFolders(): Promise<void> {
  const { path, rows, config } = state;
  const candidates = await rows.load(
    0,
    config.foldersFirst ? Math.min(rows.folders, config.searchMaxFolders) : rows.length,
  );
  const folderSizes = new Map<string, Measure>();
  const topName = (below: string): string =>
    decodeName(below.slice(path.length).split('/')[0] ?? '');
  sizes.set(folderSizes);

  const starts = candidates.filter(isFolder).map((entry) => entryPath(path, entry));
  const walk = walkBelow(starts, (folder, entries) => {
    const before = folderSizes.get(topName(folder))?.bytes ?? 0;
    const bytes = entries.reduce((sum, entry) => sum + (entry.size ?? 0), before);
    folderSizes.set(topName(folder), { bytes, complete: false });
    return true;
  });

  async function run(): Promise<void> {
    if (sizes.get() !== folderSizes) return;
    measuring?.abort();
    const running = new AbortController();
    measuring = running;
    const ticker = setInterval(
      () => (sizes.get() === folderSizes ? update() : running.abort()),
      200,
    );
    const report = await walk.run(running.signal);
    clearInterval(ticker);
    if (sizes.get() !== folderSizes) return;

    const { unreadable, ownPages, unvisited, owed } = report;
    const partial = new Set([...unreadable, ...ownPages, ...unvisited, ...owed].map(topName));
    for (const [name, size] of folderSizes) size.complete = !partial.has(name);
    update({ folderSizes: new Map([...folderSizes].map(([name, { bytes }]) => [name, bytes])) });
    if (state.view.sort === 'size') await showFolder(path, state.listing);
    if (owed.length) throw report.error;
    sayWhatIsLeftOut(report);
  }
  await attempt(run);
}
