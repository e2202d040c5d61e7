// `?format=atom`: what is new in a folder.

import { decodeName, encodeName } from '../../core/links.ts';
import { queryString } from '../../core/query.ts';
import { DEFAULT_ARRANGEMENT } from '../../core/window.ts';
import { modifiedAt } from '../disk.ts';
import { ATOM_TYPE, atomFeed } from '../formats/atom.ts';
import type { Ordering } from '../model/ordering.ts';
import { configFor } from '../page-config.ts';
import { type Answer, text } from '../request/answer.ts';
import { type Exchange, originalUrl, splitUrl } from '../request/exchange.ts';
import type { Target } from '../request/gate.ts';

const FEED_LENGTH = 50;

/**
 * No header tells the whole of a proxy's URL, and a client can forge each. A relative base is right
 * behind any proxy, so only `publicUrl` makes it absolute.
 */
function locate({ req, settings }: Exchange, { segments }: Target): { base: string; url: URL } {
  const below = segments.map((name) => `${encodeName(name)}/`).join('');
  if (settings.publicUrl) {
    const url = new URL(below, settings.publicUrl.replace(/\/?$/, '/'));
    return { base: url.href, url };
  }
  const url = new URL('http://localhost');
  // A URL ignores a host name that it cannot take.
  url.hostname = req.headers.host?.replace(/:\d*$/, '') ?? '';
  url.pathname = splitUrl(originalUrl(req)).path;
  return { base: './', url };
}

export async function feed(exchange: Exchange, target: Target): Promise<Answer> {
  const { query, settings, folders, signal } = exchange;
  const ordering: Ordering = {
    ...DEFAULT_ARRANGEMENT,
    byBytes: false,
    sort: 'mtime',
    order: 'desc',
    foldersFirst: false,
    filter: query.text('filter') ?? '',
    hide: [...DEFAULT_ARRANGEMENT.hide, ...query.globs('hide')],
  };
  const folder = await folders.open(target, signal);
  const rows = (await folder.arrange(ordering, signal)).slice(0, FEED_LENGTH);
  const { base, url } = locate(exchange, target);
  const path = decodeName(url.pathname);
  const { siteTitle } = await configFor(exchange.req, settings);
  const site = typeof siteTitle === 'string' ? siteTitle : '';
  const content = atomFeed({
    title: site ? `${path} – ${site}` : `Index of ${path}`,
    author: site || 'Dirlight',
    base,
    search: queryString(query.pairs.filter(([key]) => ['format', 'filter', 'hide'].includes(key))),
    identity: url.hostname + path,
    changedAt: modifiedAt(target.stats) * 1000,
    entries: await folder.entries(rows, signal),
  });
  return text(ATOM_TYPE, content);
}
