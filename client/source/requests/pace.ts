const FIRST_GAP = 250;
const MAX_GAP = 8000;
/** A refusal widens the gap by one factor, and each answer narrows it by the other. */
const [WIDER, NARROWER] = [1.6, 0.9];
const SMALLEST_GAP = 50;
const JITTER = 0.25;
/** After so long without a request, a server's allowance has filled up again. */
const FORGET_AFTER = 20_000;

/** How far apart the requests of one kind start. Times are in ms. Until a refusal, there is no gap. */
export class Pace {
  /** The earliest time for the next request. */
  notBefore = 0;
  gap = 0;
  /** The widest gap that has been needed. */
  widest = 0;
  #refusedAt = Number.NEGATIVE_INFINITY;

  start(now: number): void {
    if (now - this.notBefore > FORGET_AFTER) this.gap = 0;
    this.notBefore = now + this.gap;
  }

  answered(): void {
    this.gap = this.gap > SMALLEST_GAP ? this.gap * NARROWER : 0;
  }

  /**
   * `chance` is from 0 to 1, and keeps tabs from trying again in step. Returns false for a request
   * that started before the last refusal, since that one has slowed the pace already.
   */
  refused(startedAt: number, now: number, chance: number, wait?: number): boolean {
    const isNews = startedAt > this.#refusedAt;
    if (isNews) {
      this.gap = Math.min(Math.max(this.gap * WIDER, FIRST_GAP), MAX_GAP);
      this.widest = Math.max(this.widest, this.gap);
      this.#refusedAt = now;
    }
    this.notBefore = Math.max(this.notBefore, now + (wait ?? this.gap * (1 + JITTER * chance)));
    return isNews;
  }
}
