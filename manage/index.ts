// The handler for managing files. It is a bundle of its own; sidecar/load-manager.ts loads it.
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { CreateManager } from '../sidecar/load-manager.ts';
import { Refusal } from '../sidecar/refusal.ts';
import { splitUrl } from '../sidecar/request/exchange.ts';
import { writerOf } from './http/caller.ts';
import { requireSameSite, sendError, sendJson } from './http/exchange.ts';
import { resolveOptions } from './options.ts';
import { createGuestRoute } from './routes/guest.ts';
import { createTusRoute } from './routes/tus.ts';
import { createWriterRoutes } from './routes/writer.ts';
import { Store } from './store/store.ts';

export const createManager: CreateManager = (dir, options, isInert) => {
  const settings = resolveOptions(dir, options, isInert);
  const store = new Store(settings);
  const tus = createTusRoute(store);
  const [guest, routes] = [createGuestRoute(store, tus), createWriterRoutes(store)];

  async function handle(req: IncomingMessage, res: ServerResponse): Promise<void> {
    const { path, search } = splitUrl(req.url);
    const [, token, rest = ''] = /^\/s\/([\w-]+)(\/.*)?$/s.exec(path) ?? [];
    if (token) return guest(req, res, { token, rest, search });

    requireSameSite(req);
    const caller = writerOf(req, res, settings);
    const [isUpload, tail = ''] = /^\/uploads(\/[\da-f]*)?$/.exec(path) ?? [];
    if (isUpload) return tus(req, res, caller, tail);
    const route = routes[`${req.method} ${path.slice(1)}`];
    if (!route)
      throw new Refusal(
        404,
        `The routes are uploads/, ${Object.keys(routes).join(', ')} and s/TOKEN/`,
      );
    const answer = await route({ req, res, caller, search });
    if (!res.headersSent) sendJson(res, answer);
  }

  return (req, res) => void handle(req, res).catch((error: unknown) => sendError(res, error));
};
