import { isFolder } from '../../../core/entry.ts';
import { decodeName, entryPath } from '../../../core/links.ts';
import { showFolder } from '../../browsing/folder.ts';
import { notify } from '../../browsing/notify.ts';
import { state, update } from '../../browsing/state.ts';
import { walkBelow } from '../../browsing/walk-below.ts';
import type { Measure } from '../../listing/feature.ts';
import { t } from './messages.ts';
import { sizes } from './sizes.ts';

let measuring: AbortController | undefined;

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
  measuring?.abort();
  const running = new AbortController();
  measuring = running;
  sizes.set(folderSizes);
  const ticker = setInterval(() => (sizes.get() === folderSizes ? update() : running.abort()), 200);

  const starts = candidates.filter(isFolder).map((entry) => entryPath(path, entry));
  const report = await walkBelow(starts, running.signal, (folder, entries) => {
    const before = folderSizes.get(topName(folder))?.bytes ?? 0;
    const bytes = entries.reduce((sum, entry) => sum + (entry.size ?? 0), before);
    folderSizes.set(topName(folder), { bytes, complete: false });
    return true;
  }).finally(() => {
    clearInterval(ticker);
    update();
  });

  const partial = new Set(
    [...report.unreadable, ...report.ownPages, ...report.unvisited].map(topName),
  );
  for (const [name, size] of folderSizes) size.complete = !partial.has(name);
  if (sizes.get() !== folderSizes) return;
  update({ folderSizes: new Map([...folderSizes].map(([name, { bytes }]) => [name, bytes])) });
  if (state.view.sort === 'size') await showFolder(path, state.listing);
  if (report.unvisited.length) notify(t('folderLimit', { count: config.searchMaxFolders }));
  else if (report.unreadable.length)
    notify(t('foldersSkipped', { count: report.unreadable.length }));
  else if (report.ownPages.length) notify(t('pagesSkipped', { count: report.ownPages.length }));
}
