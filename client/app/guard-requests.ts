// The browser follows a link only once. It would leave the page for an error, or save a login form
// under a file's name.

import { decodeName, entryPath } from '../../core/links.ts';
import { isPlainClick } from '../browsing/clicks.ts';
import { isSafeToFollow, type Link, whenSafeToFollow } from '../browsing/follow-link.ts';
import { attempt } from '../browsing/notify.ts';
import { state } from '../browsing/state.ts';
import { loadPicture } from '../source/requests/load-picture.ts';

/** A link was followed and the page is still here, so a download may hold the visitor's last connection. */
let mayBeDownloading = false;

function describe(link: HTMLAnchorElement): Link {
  const { pathname: path } = link;
  const isDoubtful = mayBeDownloading;
  if (!link.hasAttribute('download'))
    return { path, isListed: 'entry' in link.dataset, isDoubtful };
  const name = decodeName(path.slice(path.lastIndexOf('/') + 1));
  const isHere = entryPath(state.path, { name, type: 'file', mtime: '' }) === path;
  const listed = isHere && state.listing.entries.find((entry) => entry.name === name);
  return { path, isListed: true, savedAs: listed || { name }, isDoubtful };
}

function holdClick(event: MouseEvent): void {
  const link = (event.target as Element).closest<HTMLAnchorElement>('a[href]');
  const isOurServer = link?.origin === location.origin && link.protocol.startsWith('http');
  if (!isOurServer || event.defaultPrevented || !isPlainClick(event)) return;
  if (link.getAttribute('href')?.startsWith('#')) return;
  const described = describe(link);
  mayBeDownloading = true;
  if (isSafeToFollow(described)) return;
  event.preventDefault();
  // The copy is in no document, so that no listener hears of it. The link itself may be gone by then.
  const copy = link.cloneNode() as HTMLAnchorElement;
  void attempt(() => whenSafeToFollow(described).then(() => copy.click()));
}

const reloaded = new WeakSet<Element>();

/** The logo starts by itself, before the queue. */
function reloadLogo({ target }: Event): void {
  if (!(target instanceof HTMLImageElement && target.matches('.toolbar img'))) return;
  if (reloaded.has(target) || !target.src.startsWith(location.origin)) return;
  reloaded.add(target);
  loadPicture(target, target.src, { priority: 'background', isOptional: true }).catch(console.warn);
}

export function guardRequests(): void {
  addEventListener('click', holdClick);
  addEventListener('error', reloadLogo, true);
}
