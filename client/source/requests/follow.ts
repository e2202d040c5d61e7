// Asks the server before the browser is sent to a link, since the browser tries nothing again.
import { Failure, isFailure, isInterruption } from '../answers/failure.ts';
import { pieceOf } from '../answers/piece.ts';
import { standInOf } from '../answers/stand-in.ts';
import type { Listed } from '../answers/version.ts';
import { urlOf } from '../urls.ts';
import { queue, recovery, request } from './request.ts';

export interface Link {
  path: string;
  /** A listing has named it, so the page says if it is gone. */
  isListed?: boolean;
  /** Set where the browser saves whatever comes. Otherwise it shows a login form or a refusal as a page. */
  savedAs?: Listed;
  /** The server is asked even if it has refused nothing yet. */
  isDoubtful?: boolean;
}

const needsAsking = ({ isListed, isDoubtful }: Link): boolean =>
  Boolean(isListed || isDoubtful || !navigator.onLine || recovery.outage());

export const isSafeToFollow = (link: Link): boolean => !needsAsking(link) && queue.isRested();

function ask({ path, savedAs, isListed }: Link): Promise<unknown> {
  const options = {
    kind: path.endsWith('/') ? 'listing' : 'file',
    method: 'HEAD',
    cache: 'no-store',
    isTriedOnce: true,
    redirect: savedAs ? 'follow' : 'manual',
    // Without credentials no login box opens.
    credentials: isListed ? 'same-origin' : 'omit',
  } as const;
  return request(urlOf(path), options, (answer) => {
    const standIn = savedAs && standInOf(answer, savedAs, pieceOf(answer).version);
    if (standIn) throw standIn;
  });
}

/** Whether the browser would do better than the page with such an answer. */
function isForBrowser(error: unknown, { isListed, savedAs }: Link): boolean {
  if (!(error instanceof Failure) || isInterruption(error)) return false;
  if (error.kind === 'gone') return !isListed;
  // Some servers know no HEAD.
  return !savedAs || isFailure(error, 'elsewhere') || [405, 501].includes(error.status);
}

/** Resolves when the link leads somewhere, and our own requests have left room for it. */
export async function whenSafeToFollow(link: Link): Promise<void> {
  if (isSafeToFollow(link)) return;
  const wasRested = queue.isRested();
  // This also shows how long the server makes such a request wait.
  if (needsAsking(link) || queue.hasBeenRefused())
    await ask(link).catch((error: unknown) => isForBrowser(error, link) || Promise.reject(error));
  if (!wasRested || queue.hasBeenRefused())
    await queue.makeRoom({ kind: link.path.endsWith('/') ? 'listing' : 'file' });
}
