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
