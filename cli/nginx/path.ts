import { stat } from 'node:fs/promises';
import type { IncomingMessage } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { diskPath } from '../../sidecar/disk.ts';

/** Above any system's limit for a path. */
const MAX_PATH_BYTES = 65_536;

const identityOf = (path: string | Buffer): Promise<string | undefined> =>
  stat(path, { bigint: true }).then(
    ({ dev, ino }) => `${dev} ${ino}`,
    () => undefined,
  );

/**
 * sidecar.conf sends the path that nginx has for the URL as the body. Where both that and `ours`
 * exist, they must be one and the same. In a container, nginx's path may not exist.
 */
export async function meansAnotherPath(req: IncomingMessage, ours: string): Promise<boolean> {
  const length = Number(req.headers['content-length'] ?? 0);
  if (!length || !['GET', 'HEAD'].includes(req.method ?? '')) return false;
  const body = length > MAX_PATH_BYTES ? undefined : await buffer(req).catch(() => undefined);
  if (!body) return true;
  const [theirs, own] = await Promise.all([identityOf(body), identityOf(diskPath(ours))]);
  return theirs !== undefined && own !== undefined && theirs !== own;
}
