// Keeps the reads of a file to one version of it.
import { Failure } from '../../answers/failure.ts';
import { isSameVersion, type Version } from '../../answers/version.ts';

const SAMPLE_BYTES = 2 ** 18;

interface Sample {
  start: number;
  bytes: Uint8Array;
}

/** Reads whichever version is on the server now. */
type ReadNow = (start: number, length: number) => Promise<Uint8Array>;

export class Pin {
  /** Undefined until the first answer. */
  version?: Version;
  #mayGrow: boolean;
  #first?: Sample;
  #latest?: Sample;

  /** With `mayGrow`, a longer file that still holds what was read counts as the same, as a log does. */
  constructor(mayGrow = false) {
    this.#mayGrow = mayGrow;
  }

  /** It has the same size, and differs only in its validators. */
  mayBeCopy(now: Version): boolean {
    const { version } = this;
    return version?.size !== undefined && version.size === now.size && !isSameVersion(version, now);
  }

  /** Throws if the headers alone show another file. */
  refuseOther(now: Version): void {
    const { version } = this;
    if (!version || isSameVersion(version, now)) return;
    if (!this.#mayGrow || (now.size ?? Infinity) <= (version.size ?? 0))
      throw new Failure('replaced');
  }

  /** Takes an answer of version `now` as part of the file, or throws. */
  async admit(now: Version, readNow: ReadNow): Promise<void> {
    this.refuseOther(now);
    const { version } = this;
    if (!version || isSameVersion(version, now)) {
      const { tag = now.tag, time = now.time, size = now.size } = version ?? {};
      this.version = { tag, time, size };
      return;
    }
    for (const sample of new Set([this.#latest, this.#first])) {
      if (!sample) continue;
      const found = await readNow(sample.start, sample.bytes.length);
      if (!sample.bytes.every((byte, at) => found[at] === byte)) throw new Failure('replaced');
    }
    this.version = now;
  }

  /** Hears of all bytes that are handed on. */
  remember(start: number, bytes: Uint8Array): void {
    if (!this.#mayGrow || !bytes.length) return;
    const kept = bytes.slice(-SAMPLE_BYTES);
    const sample = { start: start + bytes.length - kept.length, bytes: kept };
    // A glance at a few bytes is no evidence, and must not displace any.
    if (kept.length >= Math.min(this.#latest?.bytes.length ?? 0, 4096)) this.#latest = sample;
    this.#first ??= sample;
  }
}
