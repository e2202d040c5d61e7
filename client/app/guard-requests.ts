// The browser makes some requests by itself, and tries none of them again.

import { isPlainClick } from '../browsing/clicks.ts';
import { notifyFailure } from '../browsing/notify.ts';
import { whenServerHasRoom } from '../source/requests/make-room.ts';
import { queue } from '../source/requests/request.ts';
import { reloadIfRefused } from '../viewers/media/reload-if-refused.ts';

/** A link was followed and the page is still here, so a download may hold the visitor's last connection. */
let mayBeDownloading = false;

/** A link that is followed just after our own requests, or beside a download, could land on the server's error page. */
function holdClick(event: MouseEvent): void {
  const link = (event.target as Element).closest<HTMLAnchorElement>('a[href]');
  const isOurServer = link?.origin === location.origin && link.protocol.startsWith('http');
  if (!isOurServer || event.defaultPrevented || !isPlainClick(event)) return;
  if (link.getAttribute('href')?.startsWith('#')) return;
  const isDoubtful = mayBeDownloading;
  mayBeDownloading = true;
  if (queue.isRested() && !isDoubtful) return;
  event.preventDefault();
  // The copy is in no document, so that no listener hears of it. The link itself may be gone by then.
  const copy = link.cloneNode() as HTMLAnchorElement;
  whenServerHasRoom(link.pathname, isDoubtful).then(() => copy.click(), notifyFailure);
}

function onError({ target }: Event): void {
  const isInText = target instanceof HTMLImageElement && target.closest('.prose, .cover, h1');
  if (isInText) reloadIfRefused(target);
}

export function guardRequests(): void {
  addEventListener('click', holdClick);
  addEventListener('error', onError, true);
}
