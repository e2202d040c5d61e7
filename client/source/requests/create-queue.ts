// Decides when each request may start. It knows nothing of the browser.
import { Failure } from '../answers/failure.ts';
import { Pace } from './pace.ts';

/**
 * `asked`: the visitor waits for it. `background`: one of many, such as a thumbnail or a folder of a
 * search. `ahead`: a guess, which is never tried again.
 */
const PRIORITIES = ['asked', 'background', 'ahead'] as const;
export type Priority = (typeof PRIORITIES)[number];

/** Mirrors often limit listings and files apart, so each kind has its own pace. */
export type Kind = 'listing' | 'file' | 'code';

export interface Wish {
  kind: Kind;
  /** Default: 'asked'. */
  priority?: Priority;
  signal?: AbortSignal | null;
  /** The page can do without it, so it does not wait for the end of an outage. */
  isOptional?: boolean;
  /** It is repeated only after an outage, or for a busy server. */
  isTriedOnce?: boolean;
  /** What it asks for may well not exist, and some servers say so with 503. So it waits less for a busy one. */
  isProbe?: boolean;
  /** It is sent without a password or cookies, so a refusal says nothing of the visitor's login. */
  isAnonymous?: boolean;
}

export interface Surroundings {
  now(): number;
  random(): number;
  /** Returns how to call it off. */
  after(milliseconds: number, task: () => void): () => void;
  /** Hears when the queue starts and stops waiting for the server. */
  onSlowed(isSlowed: boolean): void;
}

/** As many as a browser opens connections. */
const MAX_WIDTH = 6;
/** The width grows by one after so many answers. */
const ANSWERS_TO_WIDEN = 8;
/** With the growing gap, these take about 40 seconds. */
const MAX_ATTEMPTS = 11;
const MAX_PROBES = 5;
/** A server that asks for a longer wait is down, not busy. */
const MAX_WAIT = 120_000;
/** Between the steps of one task the queue is empty for a moment, which is no end of the wait. */
const CALM_AFTER = 500;
/** How long the page is quiet before the browser follows a link: on any server, and on one that has refused. */
const REST = { usual: 250, limited: 1000 };

interface Job {
  kind: Kind;
  rank: number;
  /** A job that is tried again keeps its place. */
  number: number;
  /** It needs the server to have rested. */
  isAlone?: boolean;
  start?(): void;
}

export function createQueue({ now, random, after, onSlowed }: Surroundings) {
  const paces = { listing: new Pace(), file: new Pace(), code: new Pace() };
  const waiting = new Set<Job>();
  const running = new Set<Job>();
  let [width, count] = [MAX_WIDTH, 0];
  let lastActivity = Number.NEGATIVE_INFINITY;
  let isSlowed = false;
  /** The last refusal, if there has been one. */
  let refusal: Failure | undefined;
  let cancelling = new AbortController();
  let stopTimer: (() => void) | undefined;

  function setSlowed(value: boolean): void {
    if (value === isSlowed) return;
    isSlowed = value;
    onSlowed(value);
  }

  // The widest gap is less than the server's true one where its allowance was partly filled.
  const restFor = ({ widest }: Pace): number =>
    refusal ? Math.max(REST.limited, 2.5 * widest) : REST.usual;

  /** Infinity while it has to wait for another job to end. */
  function startTimeOf({ kind, rank, isAlone }: Job): number {
    if (isAlone) return refusal && running.size ? Infinity : lastActivity + restFor(paces[kind]);
    // No long transfer in the background keeps the visitor waiting.
    const rivals = [...running].filter((job) => job.rank <= rank).length;
    const hasRoom = rank
      ? running.size < Math.floor(width)
      : rivals < Math.max(Math.floor(width), 2);
    return hasRoom ? paces[kind].notBefore : Infinity;
  }

  function pump(): void {
    stopTimer?.();
    let [blockedRank, soonest] = [Infinity, Infinity];
    for (const job of [...waiting].sort((a, b) => a.rank - b.rank || a.number - b.number)) {
      if (job.rank > blockedRank) break;
      const time = startTimeOf(job);
      if (time <= now()) job.start?.();
      else [blockedRank, soonest] = [job.rank, Math.min(soonest, time)];
    }
    if (soonest < Infinity) stopTimer = after(soonest - now(), pump);
    else if (isSlowed && !running.size) stopTimer = after(CALM_AFTER, () => setSlowed(false));
  }

  const turnOf = (job: Job, signal: AbortSignal): Promise<void> =>
    new Promise((resolve, reject) => {
      signal.throwIfAborted();
      const leave = (): void => {
        waiting.delete(job);
        reject(signal.reason);
        queueMicrotask(pump);
      };
      job.start = () => {
        signal.removeEventListener('abort', leave);
        waiting.delete(job);
        running.add(job);
        lastActivity = now();
        paces[job.kind].start(now());
        resolve();
      };
      signal.addEventListener('abort', leave);
      waiting.add(job);
      pump();
    });

  /** The page cannot do without its code, so Cancel leaves that alone. */
  const signalFor = ({ kind, signal }: Wish): AbortSignal =>
    AbortSignal.any([...(signal ? [signal] : []), ...(kind === 'code' ? [] : [cancelling.signal])]);

  /** Runs `task` in its turn, and again whenever the server is busy. It holds its place until it ends. */
  async function run<T>(task: (signal: AbortSignal) => Promise<T>, wish: Wish): Promise<T> {
    const { kind, priority = 'asked' } = wish;
    const job = { kind, rank: PRIORITIES.indexOf(priority), number: count++ };
    const [pace, signal] = [paces[kind], signalFor(wish)];
    for (let attempt = 1; ; attempt++) {
      if (priority === 'ahead' && refusal) throw refusal;
      await turnOf(job, signal);
      const startedAt = now();
      try {
        if (priority === 'ahead' && refusal)
          throw new DOMException('No more guesses', 'AbortError');
        const result = await task(signal);
        pace.answered();
        width = Math.min(width + 1 / ANSWERS_TO_WIDEN, MAX_WIDTH);
        if (Object.values(paces).every(({ gap }) => !gap)) setSlowed(false);
        return result;
      } catch (error) {
        if (!(error instanceof Failure) || error.kind !== 'busy') throw error;
        refusal = error;
        if ((error.wait ?? 0) > MAX_WAIT) throw error;
        if (pace.refused(startedAt, now(), random(), error.wait)) width = Math.max(width / 2, 1);
        if (priority === 'ahead' || attempt >= (wish.isProbe ? MAX_PROBES : MAX_ATTEMPTS))
          throw error;
        setSlowed(true);
      } finally {
        running.delete(job);
        queueMicrotask(pump);
      }
    }
  }

  /** Resolves when our own requests leave room for one that the browser makes, which is not tried again. */
  async function makeRoom(wish: Wish): Promise<void> {
    const job = { kind: wish.kind, rank: 0, number: count++, isAlone: true };
    await turnOf(job, signalFor(wish));
    running.delete(job);
    for (const pace of Object.values(paces))
      pace.notBefore = Math.max(pace.notBefore, now() + (refusal ? REST.limited : 0));
    pump();
  }

  return {
    run,
    makeRoom,
    /** The server counts a request when it arrives, and also those that the browser makes by itself. */
    noteAnswer(time: number): void {
      lastActivity = Math.max(lastActivity, time);
    },
    isSlowed: (): boolean => isSlowed,
    hasBeenRefused: (): boolean => Boolean(refusal),
    /** Whether our own requests are too long ago to get another one refused. */
    isRested: (): boolean =>
      !(refusal && running.size) &&
      Object.values(paces).every((pace) => now() >= lastActivity + restFor(pace)),
    /** Ends every request that waits or runs. */
    cancel(): void {
      const cancelled = cancelling;
      cancelling = new AbortController();
      cancelled.abort();
      setSlowed(false);
    },
  };
}
