import { urlOf } from '../server.ts';
import { askHead, queue } from './request.ts';

/** Resolves when the browser can be sent to `path` without a refusal that our own requests have caused. */
export async function whenServerHasRoom(path: string): Promise<void> {
  if (queue.isRested()) return;
  const kind = path.endsWith('/') ? 'listing' : 'file';
  // This shows how long the server makes such a request wait. Without credentials no login box opens.
  if (queue.hasBeenRefused())
    await askHead(urlOf(path), { kind, credentials: 'omit', redirect: 'manual' });
  await queue.makeRoom({ kind });
}
