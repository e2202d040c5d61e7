// What a plain click does on a link to a file of this site.

import { extensionOf } from '../../../core/entry.ts';
import { kindOf } from '../../../core/file-kinds.ts';
import { decodeName, folderPath } from '../../../core/links.ts';
import { fetchFolder } from '../../browsing/folder.ts';
import { replaceUrl } from '../../browsing/history/entry.ts';
import { pushLayer } from '../../browsing/history/history.ts';
import { notifyFailure } from '../../browsing/notify.ts';
import { shownPane } from '../../browsing/pane.ts';
import { enterFolder, leave } from '../../browsing/router.ts';
import { configOf, state, update } from '../../browsing/state.ts';
import { readView, writeView } from '../../browsing/view.ts';
import { previewed } from '../../listing/previewed.ts';
import { viewerFor } from '../../listing/slots.ts';
import { isFailure, isInterruption } from '../../source/answers/failure.ts';
import { backend } from '../../source/backend/backend.ts';
import { isText } from '../../source/bytes/text-start.ts';
import { previewQuery } from '../../viewers/preview-url.ts';
import { SETTINGS } from './settings.ts';

/** These are as often binary as text: a signature, MPEG's .ts. */
const AMBIGUOUS = ['sig', 'gpg', 'crt', 'ts'];

/** Where the name does not tell, the first bytes do. */
async function isToPreview(path: string, name: string): Promise<boolean> {
  const viewer = viewerFor(name);
  const source = backend.open(path, { name });
  if (viewer && !viewer.isText) {
    const { clickPreviews } = configOf(SETTINGS);
    if (clickPreviews !== 'auto') return clickPreviews === 'all';
    const { opensOnClick = false } = viewer;
    return typeof opensOnClick === 'function' ? opensOnClick(source) : opensOnClick;
  }
  if (viewer && kindOf(name) && !AMBIGUOUS.includes(extensionOf(name))) return true;
  const first = await source.read(0, 1024);
  return !/html|^(?:image|audio|video)|pdf/.test(first.type ?? '') && isText(source, first);
}

async function preview(link: HTMLAnchorElement, folder: string, name: string): Promise<void> {
  const isHere = folder === state.path;
  const search = writeView(isHere ? location.search : '', previewQuery(name));
  if (!isHere)
    return enterFolder(folder, await fetchFolder(folder, search), search + link.hash, !previewed());
  pushLayer(folder + search + link.hash, previewed() ? 'beside' : 'over');
  update({ view: readView(search, state.config) });
}

export async function followLink(link: HTMLAnchorElement): Promise<void> {
  const slash = link.pathname.lastIndexOf('/') + 1;
  // A search's row may lie in a subfolder, and is previewed among the other rows.
  const entry = shownPane().state.rows.at(
    Number(link.closest<HTMLElement>('[data-index]')?.dataset.index ?? -1),
  );
  const folder = entry ? state.path : folderPath(link.pathname.slice(0, slash));
  const name = entry?.name ?? decodeName(link.pathname.slice(slash));
  const { visit } = state;
  try {
    // The preview says that a file is gone, and keeps the visitor in the page.
    const isWanted = await isToPreview(link.pathname, name).catch(
      (error: unknown) => isFailure(error, 'gone') || Promise.reject(error),
    );
    if (visit !== state.visit) return;
    // A double click, or a text's link to a part of itself.
    if (folder === state.path && name === previewed()) {
      replaceUrl(link.hash || location.href);
      dispatchEvent(new HashChangeEvent('hashchange'));
    } else if (isWanted) await preview(link, folder, name);
    else leave(link.href);
  } catch (error) {
    if (isInterruption(error)) return notifyFailure(error, () => followLink(link));
    // The file's folder is not listed, or the server refuses the file and will say so itself.
    leave(link.href);
  }
}
