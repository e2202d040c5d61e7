// The routes behind the writers' login, but for uploads.
import type { IncomingMessage, ServerResponse } from 'node:http';
import { LRUCache } from 'lru-cache';
import { isRecord } from '../../core/is-record.ts';
import { ACTIONS, MAX_ORDERS, type Outcome, type Session } from '../../core/manage.ts';
import { queryPairs } from '../../core/query.ts';
import { Denial } from '../../sidecar/request/authorize.ts';
import { carryOut } from '../actions/orders.ts';
import type { Caller } from '../http/caller.ts';
import { explain, readJson } from '../http/exchange.ts';
import { namesOf, pathOf } from '../names.ts';
import { badRequest, Problem } from '../problem.ts';
import type { Store } from '../store/store.ts';

export interface Asked {
  req: IncomingMessage;
  res: ServerResponse;
  caller: Caller;
  search: string;
}

async function keep<T>(all: T[], test: (each: T) => Promise<boolean>): Promise<T[]> {
  const kept: T[] = [];
  for (const each of all) if (await test(each)) kept.push(each);
  return kept;
}

export async function session({ settings }: Store, { caller, search }: Asked): Promise<Session> {
  const asked = new Map(queryPairs(search)).get('path') ?? '/';
  const path = pathOf(namesOf(asked), asked.endsWith('/'));
  const actions = await keep([...ACTIONS], (action) =>
    caller.may({ action, path, ...(action === 'rename' || action === 'move' ? { to: path } : {}) }),
  );
  const { link } = caller;
  if (link) return { user: '', actions, trashDays: 0, room: (link.quota ?? 0) - (link.used ?? 0) };
  return { user: caller.user(), actions, prefix: settings.prefix, trashDays: settings.trashDays };
}

/** By method and name. Each gives the JSON of its answer. */
export function createWriterRoutes(
  store: Store,
): Record<string, (asked: Asked) => Promise<unknown>> {
  /** A request whose answer was lost comes again with the same key, and must not act twice. */
  const answered = new LRUCache<string, Promise<Outcome[]>>({ max: 1000, ttl: 3_600_000 });

  async function carryOutAll(caller: Caller, orders: unknown[]): Promise<Outcome[]> {
    const outcomes: Outcome[] = [];
    for (const order of orders) {
      outcomes.push(
        await carryOut(store, caller, order).catch((error: unknown) => {
          // The app asks for a login. Once something has been done, that must be told instead.
          if (error instanceof Denial && !outcomes.length) throw error;
          return explain(error instanceof Denial ? new Problem('noPermission') : error).body;
        }),
      );
    }
    return outcomes;
  }

  async function actions({ req, caller }: Asked): Promise<Outcome[]> {
    const body = await readJson(req);
    const { orders, key } = isRecord(body) ? body : badRequest('The body must be an object');
    if (!Array.isArray(orders) || orders.length > MAX_ORDERS)
      badRequest(`"orders" must be an array of at most ${MAX_ORDERS}`);
    if (typeof key !== 'string' || key.length < 16) return carryOutAll(caller, orders);
    const own = `${caller.owner()}\n${key.slice(0, 64)}`;
    const outcomes = answered.get(own) ?? carryOutAll(caller, orders);
    answered.set(own, outcomes);
    outcomes.catch(() => answered.delete(own));
    return outcomes;
  }

  return {
    'GET session': (asked) => session(store, asked),
    'POST actions': actions,
    'GET trash': ({ caller }) =>
      keep(store.trash.items(), ({ path }) => caller.may({ action: 'restore', path })),
    'GET links': ({ caller }) =>
      keep(
        store.links.all().map((link) => store.links.describe(link)),
        ({ path }) => caller.may({ action: 'share', path }),
      ),
  };
}
