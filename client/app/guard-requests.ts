// The browser makes some requests by itself, and tries none of them again.

import { isPlainClick } from '../browsing/clicks.ts';
import { notifyFailure } from '../browsing/notify.ts';
import { whenServerHasRoom } from '../source/requests/make-room.ts';
import { queue } from '../source/requests/request.ts';
import { reloadIfRefused } from '../viewers/media/reload-if-refused.ts';

/** A link that is followed just after our own requests could land on the server's error page. */
function holdClick(event: MouseEvent): void {
  const link = (event.target as Element).closest<HTMLAnchorElement>('a[href]');
  const isOurServer = link?.origin === location.origin && link.protocol.startsWith('http');
  if (!isOurServer || event.defaultPrevented || !isPlainClick(event) || queue.isRested()) return;
  if (link.getAttribute('href')?.startsWith('#')) return;
  event.preventDefault();
  // The copy is in no document, so that no listener hears of it. The link itself may be gone by then.
  const copy = link.cloneNode() as HTMLAnchorElement;
  whenServerHasRoom(link.pathname).then(() => copy.click(), notifyFailure);
}

function onError({ target }: Event): void {
  const isInText = target instanceof HTMLImageElement && target.closest('.prose, .cover, h1');
  if (isInText) reloadIfRefused(target);
}

export function guardRequests(): void {
  addEventListener('click', holdClick);
  addEventListener('error', onError, true);
}
