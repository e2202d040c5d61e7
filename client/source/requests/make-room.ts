import { urlOf } from '../server.ts';
import { askHead, queue } from './request.ts';

/**
 * Resolves when the browser can be sent to `path` without a refusal that our own requests have caused.
 * With `isDoubtful`, the server is asked first even if it has refused nothing yet.
 */
export async function whenServerHasRoom(path: string, isDoubtful = false): Promise<void> {
  if (queue.isRested() && !isDoubtful) return;
  const kind = path.endsWith('/') ? 'listing' : 'file';
  // This shows how long the server makes such a request wait. Without credentials no login box opens.
  if (isDoubtful || queue.hasBeenRefused())
    await askHead(urlOf(path), { kind, credentials: 'omit', redirect: 'manual' });
  await queue.makeRoom({ kind });
}
