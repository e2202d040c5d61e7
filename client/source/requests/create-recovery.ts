// Decides what becomes of a request that has failed. It knows nothing of the browser.
//
// An outage is a failure that the open folder has too, such as a lost connection or an expired
// login. Requests wait for its end, so that every job goes on where it was. Any other failure
// belongs to its request, and goes to the caller.
import { Failure, isInterruption, isServerError, opensLoginBox } from '../answers/failure.ts';
import type { Surroundings, Wish } from './create-queue.ts';

export interface RecoveryNeeds extends Pick<Surroundings, 'now' | 'after'> {
  /** Asks the server for the open folder. `suspect` is the failure that raised the question. */
  findOutage(suspect: Failure): Promise<Failure | undefined>;
  /** Hears when an outage begins, changes or ends. */
  onChange(): void;
}

const RETRY_MILLISECONDS = 100;
/** The pause between two checks grows with the outage, within these bounds. */
const CHECK_PAUSE = { least: 1000, most: 30_000, share: 0.2 };

/** How often a request is sent while the open folder answers. 0 if an outage cannot be the cause. */
function triesFor(failure: Failure, { kind, isTriedOnce, isProbe, isAnonymous }: Wish): number {
  if (isAnonymous && !isInterruption(failure)) return 0;
  const tries: Partial<Record<Failure['kind'], number>> = {
    // nginx drops the connection when a file vanishes while it lists.
    offline: 4,
    cutOff: 4,
    unusable: kind === 'code' ? 3 : 2,
    elsewhere: 2,
    replaced: 1,
    loginExpired: opensLoginBox(failure) ? 1 : 2,
    // Many folders have a page of their own.
    standInPage: kind === 'listing' ? 1 : 2,
    refused: isServerError(failure) ? 3 : Number(failure.status === 403),
  };
  return Math.min(tries[failure.kind] ?? 0, isTriedOnce || isProbe ? 1 : Infinity);
}

export function createRecovery({ now, after, findOutage, onChange }: RecoveryNeeds) {
  const waiting = new Set<(error?: unknown) => void>();
  let outage: Failure | undefined;
  let [beganAt, ended] = [0, 0];
  let stopTimer: (() => void) | undefined;
  let lastCheck: Promise<unknown> = Promise.resolve();
  let nextCheck: Promise<Failure | undefined> | undefined;

  /** A check that is under way may be older than the failure, so those who come later share the next. */
  function check(suspect: Failure): Promise<Failure | undefined> {
    nextCheck ??= lastCheck.then(() => {
      nextCheck = undefined;
      return findOutage(suspect);
    });
    lastCheck = nextCheck.catch(() => {});
    return nextCheck;
  }

  function setOutage(found: Failure | undefined): void {
    stopTimer?.();
    if (!outage) beganAt = now();
    else if (!found) ended++;
    outage = waiting.size ? found : undefined;
    onChange();
    if (!outage) for (const wake of [...waiting]) wake();
    else if (!opensLoginBox(outage)) {
      const { least, most, share } = CHECK_PAUSE;
      stopTimer = after(Math.min(Math.max((now() - beganAt) * share, least), most), checkAgain);
    }
  }

  function checkAgain(): void {
    const suspect = outage;
    // A check that is cancelled has learnt nothing.
    if (suspect) check(suspect).then(setOutage, () => setOutage(outage));
  }

  const endOf = (found: Failure, signal?: AbortSignal | null): Promise<void> =>
    new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const leave = (): void => wake(signal?.reason);
      function wake(error?: unknown): void {
        signal?.removeEventListener('abort', leave);
        waiting.delete(wake);
        if (outage && !waiting.size) setOutage(undefined);
        if (error) reject(error);
        else resolve();
      }
      signal?.addEventListener('abort', leave);
      waiting.add(wake);
      setOutage(found);
    });

  /** Runs `attempt` until it succeeds, or fails for a reason of its own. */
  async function run<T>(attempt: () => Promise<T>, wish: Wish): Promise<T> {
    for (let tries = 1; ; tries++) {
      const endedBefore = ended;
      try {
        return await attempt();
      } catch (error) {
        const isGuess = wish.isOptional || wish.priority === 'ahead';
        if (isGuess || !(error instanceof Failure) || !triesFor(error, wish)) throw error;
        // That kind is known only from an answer of the server.
        const found = error.kind === 'unusable' ? undefined : await check(error);
        wish.signal?.throwIfAborted();
        // An outage that has ended since the request left may have been its cause.
        const spare = Number(Boolean(outage) || ended > endedBefore);
        if (found) {
          await endOf(found, wish.signal);
          tries = 0;
        } else if (tries < triesFor(error, wish) + spare)
          await new Promise<void>((resolve) => after(RETRY_MILLISECONDS * tries, resolve));
        // The server is there, so it has dropped this one request.
        else throw error.kind === 'offline' ? new Failure('cutOff', { url: error.url }) : error;
      }
    }
  }

  return {
    run,
    /** What requests are waiting for the end of. */
    outage: (): Failure | undefined => outage,
    /** How many outages have ended. */
    outages: (): number => ended,
    checkAgain,
    /** Ends every request that waits. */
    cancel(): void {
      const cancelled = Object.assign(new DOMException('Cancelled', 'AbortError'), {
        cause: outage,
      });
      for (const wake of [...waiting]) wake(cancelled);
    },
  };
}
