/** An answer whose status is not the one wanted. */
export class HttpError extends Error {
  readonly status: number;

  constructor(status: number) {
    super(`HTTP ${status}`);
    this.status = status;
  }
}

export const isGone = (error: unknown): boolean =>
  error instanceof HttpError && (error.status === 404 || error.status === 410);

/** How servers say "too many": nginx's `limit_req` and `limit_conn` answer 503 unless told otherwise. */
export const isBusyStatus = (status?: number): boolean => status === 429 || status === 503;

export class ServerBusy extends HttpError {
  /** What `Retry-After` asks for, in ms. */
  readonly wait?: number;

  constructor(status: number, retryAfter: string | null = null) {
    super(status);
    const wait = /^\d+$/.test(retryAfter ?? '')
      ? 1000 * Number(retryAfter)
      : Date.parse(retryAfter ?? '') - Date.now();
    this.wait = wait > 0 ? wait : undefined;
  }
}

export const isAbort = (error: unknown): boolean =>
  error instanceof Error && error.name === 'AbortError';

/** An end that says nothing about the file or folder that was asked for. */
export const isInterruption = (error: unknown): boolean =>
  error instanceof ServerBusy || isAbort(error);
