// The usual page for a share link, by the read-only middleware.
import type { IncomingMessage, ServerResponse } from 'node:http';
import { LRUCache } from 'lru-cache';
import { readableName } from '../../core/name-bytes.ts';
import { createHandler, type Handler } from '../../sidecar/handler.ts';
import { resolveOptions } from '../../sidecar/options.ts';
import type { Link } from '../store/links.ts';
import type { Store } from '../store/store.ts';

const MAX_HANDLERS = 32;
const CACHE_BYTES = 2 ** 23;

/** Without a link, it has only the page's own files. */
function handlerFor({ tree }: Store, link?: Link): Handler {
  const { names = [], type, quota, password } = link ?? {};
  const name = names.at(-1);
  const isFolder = type === 'directory';
  const config = { siteTitle: name && !quota ? readableName(name) : null, searchIndex: false };
  const options = { config, index: [], defaultFormat: 'plain', cacheBytes: CACHE_BYTES };
  return createHandler({
    ...resolveOptions(tree.root, options),
    root: [tree.root, ...(isFolder ? names : names.slice(0, -1))].join('/'),
    // No name is empty, so a drop box shows none.
    only: !link || quota ? '' : isFolder ? undefined : name,
    words: ['link', ...(quota ? ['manage'] : []), ...(password ? ['password'] : [])],
    isUploaded: () => true,
    // With a hook, no search index is served. One may be older than a file's removal.
    authorize: () => true,
  });
}

export function createListings(store: Store) {
  const handlers = new LRUCache<string, Handler>({ max: MAX_HANDLERS });

  /** `url` starts at the link's own. */
  return (req: IncomingMessage, res: ServerResponse, url: string, link?: Link): Promise<void> => {
    const key = link ? `${link.id} ${link.names.join('/')}` : '';
    const handler = handlers.get(key) ?? handlerFor(store, link);
    handlers.set(key, handler);
    // The middleware goes by path. Once it has opened what it sends, that path must still be the link's.
    const { writeHead } = res;
    res.writeHead = function (this: ServerResponse, ...args: Parameters<typeof writeHead>) {
      const now = store.links.get(link?.id);
      if (link && !(now?.names === link.names && store.links.isPresent(now))) res.destroy();
      return writeHead.apply(this, args);
    } as typeof writeHead;
    const originalUrl = (req as { originalUrl?: string }).originalUrl ?? req.url;
    return handler(Object.assign(req, { originalUrl, url }), res, 'send');
  };
}
