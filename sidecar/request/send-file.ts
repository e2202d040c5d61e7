import { once } from 'node:events';
import { open } from 'node:fs/promises';
import { extname } from 'node:path';
import type { Readable } from 'node:stream';
import { finished } from 'node:stream/promises';
import { contentType } from 'mime-types';
import send from 'send';
import { diskPath, hasStrayBytes } from '../disk.ts';
import { whileWanted } from '../while-wanted.ts';
import type { Exchange } from './exchange.ts';

export const typeOf = (path: string): string =>
  contentType(extname(path)) || 'application/octet-stream';

/** Sends a file that has passed the gate, with ranges and validators. */
export async function sendFile({ req, res, signal }: Exchange, path: string): Promise<void> {
  // `send` takes only UTF-8 paths, and reads a backslash as a separator. It can open a descriptor.
  const handle =
    hasStrayBytes(path) || path.includes('..\\') || path.includes('\\..')
      ? await open(diskPath(path))
      : undefined;
  send(req, encodeURIComponent(handle ? `/dev/fd/${handle.fd}` : path), {
    dotfiles: 'allow',
    index: false,
  })
    // `send` itself does not notice when the client of a pipelined request leaves.
    .on('stream', (stream: Readable) =>
      whileWanted(once(stream, 'close'), signal).catch(() => stream.destroy()),
    )
    .pipe(res);
  // A client that hangs up is no fault.
  await finished(res, { signal }).catch(() => {});
  await handle?.close();
}
