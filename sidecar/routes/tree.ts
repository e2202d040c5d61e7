// `?recursive` and `?du`: the queries that walk below a folder.
import { encodeBytes } from '../../core/encode-bytes.ts';
import { compileFilter, fold } from '../../core/filter.ts';
import { assemble, FORMATS } from '../formats/formats.ts';
import { Refusal } from '../refusal.ts';
import { type Answer, json } from '../request/answer.ts';
import { type Exchange, requireOption } from '../request/exchange.ts';
import type { Target } from '../request/gate.ts';
import { Walk } from './walk.ts';

export function recursive(exchange: Exchange, target: Target): Answer {
  requireOption(exchange, 'recursive');
  const { query } = exchange;
  if (query.has('limit', 'page', 'sort', 'order'))
    throw new Refusal(400, 'recursive cannot be paged or sorted');
  const format = query.choice('format', ['json', 'ndjson', 'csv']) ?? 'json';
  const matches = compileFilter(query.text('filter') ?? '');
  const { type, head, rows } = FORMATS[format];
  const walk = new Walk(exchange, target);

  async function* runs(): AsyncIterable<Uint8Array> {
    for await (const batch of walk.below([target]))
      yield encodeBytes(rows(batch.filter(({ name = '' }) => matches(fold(name)))));
    if (walk.truncated) yield encodeBytes(rows([{ truncated: walk.truncated }]));
  }
  const chunks = assemble(format, head('', true), runs());
  return { kind: 'body', type, chunks, isHeavy: true, isStreamed: true };
}

export async function diskUsage(exchange: Exchange, target: Target): Promise<Answer> {
  requireOption(exchange, 'du');
  const walk = new Walk(exchange, target);
  const usage = { bytes: 0, files: 0, folders: 0 };
  await exchange.jobs.run(exchange.signal, async () => {
    for await (const batch of walk.below([target])) {
      for (const { type, size = 0 } of batch) {
        usage.bytes += size;
        if (type !== 'other') usage[type === 'file' ? 'files' : 'folders']++;
      }
    }
  });
  return json({ ...usage, complete: !walk.truncated && !walk.unreadable });
}
