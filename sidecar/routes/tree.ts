// `?recursive` and `?du`: the queries that walk below a folder.
import { encodeBytes } from '../../core/encode-bytes.ts';
import { compileFilter, fold } from '../../core/filter.ts';
import { Walk } from '../folders/walk.ts';
import { assemble, FORMATS } from '../formats/formats.ts';
import { Refusal } from '../refusal.ts';
import { type Exchange, requireOption } from '../request/exchange.ts';
import type { Target } from '../request/gate.ts';
import { sendJson, sendStream } from '../request/respond.ts';

export function sendRecursive(exchange: Exchange, target: Target): Promise<void> {
  requireOption(exchange, 'recursive');
  const { query, jobs, signal } = exchange;
  if (query.has('limit', 'page', 'sort', 'order'))
    throw new Refusal(400, 'recursive cannot be paged or sorted');
  const format = query.choice('format', ['json', 'ndjson', 'csv']) ?? 'json';
  const matches = compileFilter(query.text('filter') ?? '');
  const { type, head, rows } = FORMATS[format];
  const walk = new Walk(exchange);

  async function* runs(): AsyncIterable<Uint8Array> {
    for await (const batch of walk.below([target]))
      yield encodeBytes(rows(batch.filter(({ name = '' }) => matches(fold(name)))));
    if (walk.truncated) yield encodeBytes(rows([{ truncated: walk.truncated }]));
  }
  return jobs.run(signal, () =>
    sendStream(exchange, type, assemble(format, head('', true), runs())),
  );
}

export async function sendUsage(exchange: Exchange, target: Target): Promise<void> {
  requireOption(exchange, 'du');
  const walk = new Walk(exchange);
  const usage = { bytes: 0, files: 0, folders: 0 };
  await exchange.jobs.run(exchange.signal, async () => {
    for await (const batch of walk.below([target])) {
      for (const { type, size = 0 } of batch) {
        usage.bytes += size;
        if (type !== 'other') usage[type === 'file' ? 'files' : 'folders']++;
      }
    }
  });
  return sendJson(exchange, { ...usage, complete: !walk.truncated && !walk.unreadable });
}
