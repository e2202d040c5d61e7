// A folder as an array, a page of one, or a count.
import { decodeName } from '../../core/links.ts';
import { DIRECTIONS, SORT_KEYS } from '../../core/order.ts';
import { queryString } from '../../core/query.ts';
import { SMALL_FOLDER } from '../folders/folder-index.ts';
import type { Ordering } from '../folders/folders.ts';
import { assemble, FORMATS, type FormatName } from '../formats/formats.ts';
import { Refusal } from '../refusal.ts';
import { type Exchange, originalUrl, splitUrl } from '../request/exchange.ts';
import type { Target } from '../request/gate.ts';
import type { Query } from '../request/query.ts';
import { sendBody, sendJson, sendStream } from '../request/respond.ts';

/** A longer answer is streamed, and so has no ETag. */
const MAX_BUFFERED = 200_000;

function readOrdering(query: Query, foldersFirst: boolean): Ordering {
  return {
    byBytes: !query.has('sort', 'order', 'caseSensitive'),
    sort: query.choice('sort', SORT_KEYS) ?? 'name',
    order: query.choice('order', DIRECTIONS) ?? 'asc',
    filter: query.text('filter') ?? '',
    foldersFirst: query.flag('foldersFirst') ?? foldersFirst,
    caseSensitive: query.flag('caseSensitive') ?? false,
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

/** Without a `format` this is autoindex-json's answer. JSON and plain have nginx's order. */
export async function sendListing(
  exchange: Exchange,
  target: Target,
  asked: FormatName | undefined,
): Promise<void> {
  const { req, res, query, settings, folders, signal } = exchange;
  const ordering = readOrdering(query, asked === 'json' || asked === 'plain');
  const limit = query.whole('limit', 1, settings.maxLimit);
  const page = query.whole('page', 0);
  if (page !== undefined && !limit) throw new Refusal(400, 'page needs a limit');

  const folder = await folders.open(target, signal);
  let { positions } = await folders.arrange(folder, ordering, signal);
  res.setHeader('X-Total-Count', positions.length);
  if (limit) {
    const pages = Math.ceil(positions.length / limit);
    res.setHeader('Link', pageLinks(query, page, pages));
    if (page === undefined) return sendJson(exchange, { files: positions.length, pages });
    positions = positions.subarray(page * limit, (page + 1) * limit);
  }

  const format = asked ?? 'json';
  const { type, head } = FORMATS[format];
  const title = decodeName(splitUrl(originalUrl(req)).path);
  const body = assemble(
    format,
    head(title, false),
    folders.runs(folder, positions, format, signal),
  );
  if (positions.length <= SMALL_FOLDER) return sendBody(exchange, type, body);
  return exchange.jobs.run(signal, () =>
    (positions.length > MAX_BUFFERED ? sendStream : sendBody)(exchange, type, body),
  );
}
