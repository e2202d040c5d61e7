// The operator's `authorize` hook, and what its answers mean.
import { type OutgoingHttpHeaders, STATUS_CODES } from 'node:http';
import { type FolderAddress, segmentsFromRoot } from '../policy.ts';
import { Refusal } from '../refusal.ts';
import { whileWanted } from '../while-wanted.ts';
import type { Exchange } from './exchange.ts';
import type { Target } from './gate.ts';

type Subject = Pick<FolderAddress, 'segments'> & Partial<FolderAddress>;

/** The hook has thrown an error with a status. `cause` is that error, for the app's own handler. */
export class Denial extends Refusal {}

/** `next` takes a falsy value, or the word "route", for no error at all. */
export function failureOf(thrown: unknown): Error {
  const fields: { status?: unknown; statusCode?: unknown; headers?: OutgoingHttpHeaders } =
    Object(thrown);
  const status = Number(fields.status ?? fields.statusCode);
  const cause = thrown instanceof Error ? thrown : undefined;
  if (!Number.isInteger(status) || status < 300 || status > 499)
    return cause ?? new Error('authorize has thrown something that is no Error', { cause: thrown });
  const denial = new Denial(status, STATUS_CODES[status] ?? 'Not authorized', fields.headers);
  return Object.assign(denial, { cause });
}

const hookPath = (segments: string[], isFolder: boolean): string =>
  ['', ...segments, ...(isFolder || !segments.length ? [''] : [])].join('/');

/** Asks about a path and, where a link leads elsewhere, about that path too. */
async function ask(exchange: Exchange, subject: Subject, isFolder: boolean): Promise<boolean> {
  const { settings, req, signal } = exchange;
  const { policy, real, segments } = subject;
  if (!settings.authorize) return true;
  const linked = (policy && real && segmentsFromRoot(policy, real)) || segments;
  for (const path of new Set([hookPath(segments, isFolder), hookPath(linked, isFolder)])) {
    try {
      if (!(await whileWanted(settings.authorize(req, path), signal))) return false;
    } catch (thrown) {
      throw failureOf(thrown);
    }
  }
  return true;
}

/** For what the request itself asks for. A hook that has answered the request has refused it. */
export async function requireAuthorized(
  exchange: Exchange,
  subject: Subject,
  isFolder: boolean,
): Promise<void> {
  if (!(await ask(exchange, subject, isFolder)) || exchange.res.headersSent)
    throw new Refusal(403, 'Not authorized');
}

/** For what is met on the way, and is left out if the hook refuses it in any manner. */
export const mayHave = (exchange: Exchange, target: Target): Promise<boolean> =>
  ask(exchange, target, target.stats.isDirectory()).catch((error: unknown) => {
    if (error instanceof Denial) return false;
    throw error;
  });
