// A folder as an array, a page of one, or a count.
import { decodeName } from '../../core/links.ts';
import { DIRECTIONS, SORT_KEYS } from '../../core/order.ts';
import { queryString } from '../../core/query.ts';
import { assemble, FORMATS, type FormatName } from '../formats/formats.ts';
import { SMALL_FOLDER } from '../model/facts.ts';
import type { Ordering } from '../model/ordering.ts';
import { Refusal } from '../refusal.ts';
import { type Answer, json } from '../request/answer.ts';
import { type Exchange, originalUrl, splitUrl } from '../request/exchange.ts';
import type { Target } from '../request/gate.ts';
import type { Query } from '../request/query.ts';

/** A longer answer is streamed, and so has no ETag. */
const MAX_BUFFERED = 200_000;

function readOrdering(query: Query, foldersFirst: boolean): Ordering {
  return {
    byBytes: !query.has('sort', 'order', 'caseSensitive', 'naturalSort'),
    sort: query.choice('sort', SORT_KEYS) ?? 'name',
    order: query.choice('order', DIRECTIONS) ?? 'asc',
    filter: query.text('filter') ?? '',
    foldersFirst: query.flag('foldersFirst') ?? foldersFirst,
    caseSensitive: query.flag('caseSensitive') ?? false,
    naturalSort: query.flag('naturalSort') ?? true,
    hide: query.globs('hide'),
  };
}

function pageLinks(query: Query, page: number | undefined, pages: number): string {
  const last = Math.max(pages - 1, 0);
  const others = query.pairs.filter(([key]) => key !== 'page');
  const targets = {
    first: 0,
    prev: page ? Math.min(page - 1, last) : undefined,
    next: page !== undefined && page < last ? page + 1 : undefined,
    last,
  };
  return Object.entries(targets)
    .filter(([, target]) => target !== undefined)
    .map(
      ([relation, target]) =>
        `<?${queryString([...others, ['page', `${target}`]])}>; rel="${relation}"`,
    )
    .join(', ');
}

/** `info` is autoindex-json's answer. `json` and `plain` have nginx's order. */
export async function listing(
  { req, query, settings, folders, signal }: Exchange,
  target: Target,
  asked: FormatName | 'info',
): Promise<Answer> {
  const ordering = readOrdering(query, asked === 'json' || asked === 'plain');
  const limit = query.whole('limit', 1, settings.maxLimit);
  const page = query.whole('page', 0);
  if (page !== undefined && !limit) throw new Refusal(400, 'page needs a limit');

  const folder = await folders.open(target, signal);
  const order = await folder.arrange(ordering, signal);
  const headers: Record<string, string> = { 'X-Total-Count': `${order.length}` };
  if (limit) {
    const pages = Math.ceil(order.length / limit);
    headers.Link = pageLinks(query, page, pages);
    if (page === undefined) return { ...json({ files: order.length, pages }), headers };
  }
  const start = (page ?? 0) * (limit ?? 0);
  const rows = order.slice(start, limit && start + limit);

  const format = asked === 'info' ? 'json' : asked;
  const { type, head } = FORMATS[format];
  const title = decodeName(splitUrl(originalUrl(req)).path);
  return {
    kind: 'body',
    type,
    headers,
    chunks: assemble(format, head(title, false), folder.runs(rows, format, signal)),
    isHeavy: rows.length > SMALL_FOLDER,
    isStreamed: rows.length > MAX_BUFFERED,
  };
}
