import { createHash } from 'node:crypto';
import { constants } from 'node:fs';
import { open } from 'node:fs/promises';
import { diskPath, entryOf } from '../disk.ts';
import { Refusal } from '../refusal.ts';
import { type Exchange, requireOption } from '../request/exchange.ts';
import type { Target } from '../request/gate.ts';
import { sendJson } from '../request/respond.ts';

export async function sendChecksum(
  exchange: Exchange,
  { real, segments, stats }: Target,
): Promise<void> {
  const { query, jobs, signal } = exchange;
  requireOption(exchange, 'checksum');
  query.choice('checksum', ['sha256']);
  if (!stats.isFile()) throw new Refusal(400, 'checksum needs a file');
  const sha256 = await jobs.run(signal, async () => {
    // Should a pipe have taken the file's place meanwhile, opening it must not wait.
    const file = await open(diskPath(real), constants.O_RDONLY | constants.O_NONBLOCK);
    const hash = createHash('sha256');
    for await (const chunk of file.createReadStream({ highWaterMark: 2 ** 20 })) {
      signal.throwIfAborted();
      hash.update(chunk);
    }
    return hash.digest('hex');
  });
  return sendJson(exchange, { ...entryOf(segments.at(-1) ?? '', stats), sha256 });
}
