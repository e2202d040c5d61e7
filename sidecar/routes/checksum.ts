import { createHash } from 'node:crypto';
import { constants } from 'node:fs';
import { open } from 'node:fs/promises';
import { diskPath, entryOf } from '../disk.ts';
import { Refusal } from '../refusal.ts';
import { type Answer, json } from '../request/answer.ts';
import { type Exchange, requireOption } from '../request/exchange.ts';
import type { Target } from '../request/gate.ts';

export async function checksum(
  exchange: Exchange,
  { real, segments, stats }: Target,
): Promise<Answer> {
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
  return json({ ...entryOf(segments.at(-1) ?? '', stats), sha256 });
}
