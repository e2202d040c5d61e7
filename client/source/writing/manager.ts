// The requests to the handler for managing files, but for uploads.
import {
  MAX_ORDERS,
  type Order,
  type Outcome,
  REASON_HEADER,
  REASONS,
  type Session,
  type ShareLink,
  type TrashItem,
} from '../../../core/manage.ts';
import { queryString } from '../../../core/query.ts';
import { Failure } from '../answers/failure.ts';
import { failureOf, isJson } from '../answers/status.ts';
import { readBody } from '../requests/body.ts';
import { type Options, request } from '../requests/request.ts';
import { Refusal } from './writer.ts';

/** Undefined for an answer that is not the handler's own refusal, such as a proxy's. */
export function refusalIn(headers?: Headers): Refusal | undefined {
  const reason = headers?.get(REASON_HEADER) ?? '';
  return Object.hasOwn(REASONS, reason) ? new Refusal(reason as keyof typeof REASONS) : undefined;
}

function ask<T>(url: string, options: Partial<Options> = {}): Promise<T> {
  const init = {
    kind: 'file',
    cache: 'no-store',
    redirect: 'manual',
    accepts: Object.values(REASONS),
  } as const;
  return request(url, { ...init, ...options }, async (response) => {
    const problem = refusalIn(response.headers) ?? failureOf(response);
    const text = new TextDecoder().decode(await readBody(response));
    if (problem) throw problem;
    if (!isJson(response)) throw new Failure('standInPage', { status: response.status });
    try {
      return JSON.parse(text);
    } catch {
      throw new Failure('cutOff');
    }
  });
}

const newKey = (): string => crypto.getRandomValues(new Uint32Array(4)).join('-');

export interface Manager {
  session(path: string, options: Pick<Options, 'credentials' | 'isOptional'>): Promise<Session>;
  trash(signal: AbortSignal): Promise<TrashItem[]>;
  links(signal: AbortSignal): Promise<ShareLink[]>;
  /** Gives the function that sends the orders. After a failure it can be called again, and none is carried out twice. */
  prepare(orders: Order[]): () => Promise<Outcome[]>;
}

/** `base` is the handler's absolute URL. */
export const managerAt = (base: string): Manager => ({
  session: (path, options) => ask(`${base}session?${queryString([['path', path]])}`, options),
  trash: (signal) => ask(`${base}trash`, { signal }),
  links: (signal) => ask(`${base}links`, { signal }),
  prepare(orders) {
    const [key, outcomes] = [newKey(), [] as Outcome[]];
    const headers = { 'Content-Type': 'application/json' };
    return async () => {
      while (outcomes.length < orders.length) {
        const at = outcomes.length;
        const some = orders.slice(at, at + MAX_ORDERS);
        const body = JSON.stringify({ key: `${key}-${at}`, orders: some });
        const answer = await ask<Outcome[]>(`${base}actions`, { method: 'POST', headers, body });
        if (answer.length !== some.length) throw new Failure('badAnswer');
        outcomes.push(...answer);
      }
      return outcomes;
    };
  },
});

/** Throws for an order that was not carried out. */
export function requireDone(outcome: Outcome = {}): Outcome {
  if (outcome.reason) throw new Refusal(outcome.reason);
  if (outcome.error) throw new Failure('refused', { status: 500 });
  return outcome;
}
