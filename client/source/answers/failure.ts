export type FailureKind =
  /** No answer came. */
  | 'offline'
  /** The answer ended early, or the server dropped this one request. */
  | 'cutOff'
  | 'loginExpired'
  /** A web page came in place of the file or listing, such as a check for robots. */
  | 'standInPage'
  | 'refused'
  | 'gone'
  | 'busy'
  /** The file is no longer the version that was read before. */
  | 'replaced'
  /** The file is on another server, which does not let the page read it. */
  | 'elsewhere'
  | 'noRange'
  /** The answer is not of a kind that the request allows. */
  | 'badAnswer'
  /** The answer is no listing that this page can show. */
  | 'notListing'
  | 'tooLarge'
  /** An element could not use an answer that looks right. */
  | 'unusable';

type Facts = Partial<Pick<Failure, 'status' | 'wait' | 'challenge' | 'url'>>;

/** Why a request gave no bytes. What is wrong with bytes that did come is a `Fault`. */
export class Failure extends Error {
  readonly kind: FailureKind;
  /** 0 where there was no answer, or the browser hides it. */
  readonly status: number;
  /** What `Retry-After` asks for, in ms. */
  readonly wait?: number;
  /** `WWW-Authenticate`. */
  readonly challenge?: string;
  /** What was asked for. */
  url?: string;

  constructor(kind: FailureKind, { status = 0, wait, challenge, url }: Facts = {}) {
    super(status ? `${kind} (HTTP ${status})` : kind);
    this.kind = kind;
    this.status = status;
    this.wait = wait;
    this.challenge = challenge;
    this.url = url;
  }
}

/** Without `kinds`, any Failure counts. */
export const isFailure = (error: unknown, ...kinds: FailureKind[]): boolean =>
  error instanceof Failure && (!kinds.length || kinds.includes(error.kind));

export const statusOf = (error: unknown): number => (error instanceof Failure ? error.status : 0);

export const isAbort = (error: unknown): boolean =>
  error instanceof Error && error.name === 'AbortError';

/** A visitor who cancels the wait for the server ends each request with the outage as its cause. */
export const causeOf = (error: unknown): unknown =>
  (isAbort(error) && (error as Error).cause) || error;

/** A server's own error, which may pass. 501 and 507 say what it cannot do. */
export const isServerError = (error: unknown): boolean =>
  isFailure(error, 'refused') && statusOf(error) >= 500 && ![501, 507].includes(statusOf(error));

/** An end that says nothing about the file or folder, so that a later try may succeed. */
export const isInterruption = (error: unknown): boolean =>
  isAbort(error) || isServerError(error) || isFailure(error, 'offline', 'cutOff', 'busy');

/** Whether the browser asks for a password by itself each time that it gets this answer. */
export const opensLoginBox = ({ challenge = '' }: Failure): boolean =>
  /(?:^|,) *(?:basic|digest|ntlm|negotiate)\b/i.test(challenge);
