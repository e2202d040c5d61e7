import type { OutgoingHttpHeaders } from 'node:http';

/**
 * A request that gets an error whose message is fit for the client. Its fields are those that the
 * error handlers of Express, Koa and Fastify read.
 */
export class Refusal extends Error {
  readonly status: number;
  readonly statusCode: number;
  readonly headers: OutgoingHttpHeaders;
  readonly expose = true;

  constructor(status: number, message: string, headers: OutgoingHttpHeaders = {}) {
    super(message);
    this.status = status;
    this.statusCode = status;
    this.headers = headers;
  }
}

const NOT_FOUND = 'File/Directory not found';

export const notFound = (): Refusal => new Refusal(404, NOT_FOUND);

/** The gate's verdict on a path where nothing is. Another handler may have something for it. */
export class Missing extends Refusal {
  constructor() {
    super(404, NOT_FOUND);
  }
}

/** The gate's verdict on what a listing would hide. No other handler may see this request. */
export class Hidden extends Refusal {
  constructor() {
    super(404, NOT_FOUND);
  }
}

export const tooBusy = (): Refusal =>
  new Refusal(429, 'Too many heavy requests at once; try again shortly', { 'Retry-After': '1' });

export const codeOf = (error: unknown): string =>
  (error as NodeJS.ErrnoException | undefined)?.code ?? '';

/** The refusal that an error stands for, or undefined where the fault is ours. */
export function refusalFor(error: unknown): Refusal | undefined {
  if (error instanceof Refusal) return error;
  if (['ENOENT', 'ENOTDIR', 'ENAMETOOLONG', 'ELOOP'].includes(codeOf(error))) return notFound();
  if (['EACCES', 'EPERM'].includes(codeOf(error))) return new Refusal(403, 'Permission denied');
  return undefined;
}
