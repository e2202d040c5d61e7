// Asks the server before the browser is sent to a link, since the browser tries nothing again.
import { Failure, isFailure, isInterruption } from '../source/answers/failure.ts';
import { isHtml, isJson } from '../source/answers/status.ts';
import type { Listed } from '../source/answers/version.ts';
import { queue, recovery, request } from '../source/requests/request.ts';
import { urlOf } from '../source/urls.ts';

export interface Link {
  path: string;
  /** A listing has named it, so the page says if it is gone. */
  isListed?: boolean;
  /** Set where the browser saves whatever comes. Otherwise it shows a login form or a refusal as a page. */
  savedAs?: Listed;
  /** The server is asked even if it has refused nothing yet. */
  isDoubtful?: boolean;
}

const SAMPLE_BYTES = 256;

const needsAsking = ({ isListed, isDoubtful }: Link): boolean =>
  Boolean(isListed || isDoubtful || !navigator.onLine || recovery.outage());

export const isSafeToFollow = (link: Link): boolean => !needsAsking(link) && queue.isRested();

async function ask({ path, savedAs, isListed }: Link): Promise<void> {
  const options = {
    kind: path.endsWith('/') ? 'listing' : 'file',
    method: 'HEAD',
    cache: 'no-store',
    isTriedOnce: true,
    redirect: savedAs ? 'follow' : 'manual',
    // Without credentials no login box opens.
    credentials: isListed ? 'same-origin' : 'omit',
  } as const;
  const answer = await request(urlOf(path), options, (response) => response);
  if (!savedAs || !(answer.redirected || isHtml(answer) || isJson(answer))) return;
  // A read fails if this is a page in place of the file.
  const { backend } = await import('../source/backend/backend.ts');
  await backend.open(path, savedAs).read(0, SAMPLE_BYTES);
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
