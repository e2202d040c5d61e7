import { open } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { extname } from 'node:path';
import { finished } from 'node:stream/promises';
import { contentType } from 'mime-types';
import send from 'send';
import { diskPath, hasStrayBytes } from '../disk.ts';

export const typeOf = (path: string): string =>
  contentType(extname(path)) || 'application/octet-stream';

/** Sends a file that has passed the gate, with ranges and validators. */
export async function sendFile(
  req: IncomingMessage,
  res: ServerResponse,
  path: string,
): Promise<void> {
  // `send` takes only UTF-8 paths, and reads a backslash as a separator. It can open a descriptor.
  const handle =
    hasStrayBytes(path) || path.includes('..\\') || path.includes('\\..')
      ? await open(diskPath(path))
      : undefined;
  if (!res.hasHeader('Content-Type')) res.setHeader('Content-Type', typeOf(path));
  send(req, encodeURIComponent(handle ? `/dev/fd/${handle.fd}` : path), {
    dotfiles: 'allow',
    index: false,
  }).pipe(res);
  // A client that hangs up is no fault.
  await finished(res).catch(() => {});
  await handle?.close();
}
