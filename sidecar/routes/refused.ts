import type { Refusal } from '../refusal.ts';
import { json, type Reply } from '../request/answer.ts';
import { type Exchange, isBrowser } from '../request/exchange.ts';
import { errorPage } from './page.ts';

/** Whoever asks with one of these reads JSON, in a browser too. */
const DATA_QUERIES = ['info', 'exists', 'limit', 'page', 'window', 'recursive', 'du', 'checksum'];

function wantsPage(exchange: Exchange): boolean {
  const { settings, query } = exchange;
  const hasDataFormat = query.pairs.some(([key, value]) => key === 'format' && value !== 'plain');
  return settings.ui && isBrowser(exchange) && !query.has(...DATA_QUERIES) && !hasDataFormat;
}

/** The reply that tells a client of a refusal. */
export function refused(
  exchange: Exchange,
  refusal: Refusal,
  data: object = { error: refusal.message },
): Reply {
  const { status, headers } = refusal;
  if (status < 400) return { kind: 'empty', status, headers };
  return {
    ...(wantsPage(exchange) ? errorPage(exchange, refusal) : json(data)),
    status: exchange.settings.onErrorStatus4xx || status >= 500 ? status : 200,
    headers,
  };
}
