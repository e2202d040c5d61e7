// Every request of the page passes the queue, and then the recovery from failures.
import { Failure, isFailure, opensLoginBox } from '../answers/failure.ts';
import { createQueue, type Wish } from './create-queue.ts';
import { createRecovery } from './create-recovery.ts';
import { findOutage } from './find-outage.ts';
import { type Sending, send } from './send.ts';

let waitListener: (() => void) | undefined;

/** `listener` hears when requests start or stop waiting, for a busy server or an outage. */
export function onWaiting(listener: () => void): void {
  waitListener = listener;
}

// No drawing may begin inside another, and a request may start inside one.
const announce = (): void => queueMicrotask(() => waitListener?.());

const clock = {
  now: () => performance.now(),
  after(milliseconds: number, task: () => void) {
    const timer = setTimeout(task, milliseconds);
    return () => clearTimeout(timer);
  },
};

export const queue = createQueue({ ...clock, random: Math.random, onSlowed: announce });

export const recovery = createRecovery({
  ...clock,
  findOutage: (suspect) =>
    queue
      .run((signal) => findOutage(suspect, signal), { kind: 'listing' })
      // A server that says that it is busy is there.
      .catch((error: unknown) => (isFailure(error, 'busy') ? undefined : Promise.reject(error))),
  onChange: announce,
});

/** The network has returned, or the visitor has, perhaps from signing in. */
export function watchForReturn(): void {
  function check(): void {
    const outage = recovery.outage();
    if (outage && !opensLoginBox(outage)) recovery.checkAgain();
  }
  for (const type of ['online', 'focus']) addEventListener(type, check);
}

/** Runs `task` in its turn, and again while the server is busy or out of reach. It fails with a Failure about `url`. */
export const persevere = <T>(
  url: string,
  wish: Wish,
  task: (signal: AbortSignal) => Promise<T>,
): Promise<T> =>
  recovery.run(
    () =>
      queue.run(task, wish).catch((error: unknown) => {
        if (error instanceof Failure) error.url ??= url;
        throw error;
      }),
    wish,
  );

export type Options = Sending & Wish;

/** As `fetch`, but only a success reaches `read`. That counts as a connection in use until it is done. */
export function request<T>(
  url: string,
  { kind, priority, signal, isOptional, isTriedOnce, isProbe, ...init }: Options,
  read: (response: Response) => T | Promise<T>,
): Promise<T> {
  const wish = {
    kind,
    priority,
    signal,
    isOptional,
    isTriedOnce,
    isProbe,
    isAnonymous: init.credentials === 'omit',
  };
  return persevere(url, wish, async (either) => read(await send(url, { ...init, signal: either })));
}

export const askHead = (url: string, options: Options): Promise<Response> =>
  request(url, { cache: 'no-store', ...options, method: 'HEAD' }, (response) => response);
