// Which version of a file an answer is of.
import type { Entry } from '../../../core/entry.ts';

/** A file's name, and what a listing has said of it, if one has. */
export type Listed = Pick<Entry, 'name'> & Partial<Pick<Entry, 'size' | 'mtime' | 'isRounded'>>;

/** Each part is missing where the answer does not give it. Another origin shows only `time`. */
export interface Version {
  tag?: string;
  /** `Last-Modified`, in ms. */
  time?: number;
  size?: number;
}

export function versionOf(headers: Headers, size?: number): Version {
  // Compression on the way weakens an ETag, and Apache adds a suffix to it.
  const tag = headers.get('etag')?.replace(/^W\/|-(?:gzip|br)(?="$)/g, '');
  const time = Date.parse(headers.get('last-modified') ?? '');
  return { tag, time: Number.isNaN(time) ? undefined : time, size };
}

/** Two versions are the same unless a part that both have differs. */
export const isSameVersion = (a: Version, b: Version): boolean =>
  (['tag', 'time', 'size'] as const).every(
    (part) => a[part] === undefined || b[part] === undefined || a[part] === b[part],
  );

/** True where either size is unknown. nginx rounds to the nearest KiB, MiB or GiB. */
export function fitsListedSize(size: number | undefined, listed: Listed): boolean {
  if (size === undefined || listed.size === undefined) return true;
  const unit = [2 ** 30, 2 ** 20].find((each) => (listed.size ?? 0) >= each) ?? 2 ** 10;
  return Math.abs(size - listed.size) <= (listed.isRounded ? unit / 2 : 0);
}

/** False for a file that is not listed. A listed time may lack its seconds. */
export function isAsListed({ time, size }: Version, listed: Listed): boolean {
  const listedTime = Date.parse(listed.mtime ?? '');
  const later = (time ?? listedTime) - listedTime;
  return (
    later >= 0 && later < (listedTime % 60_000 ? 1000 : 60_000) && fitsListedSize(size, listed)
  );
}

/** A short text that changes when the file does. `known` is what an answer has told. */
export function stampOf(listed: Listed, known?: Version): string {
  const { time, size } =
    known && !isAsListed(known, listed)
      ? known
      : { time: Date.parse(listed.mtime ?? ''), size: listed.size };
  return [time && time / 1000, size]
    .flatMap((part) => (Number.isFinite(part) ? (part as number).toString(36) : []))
    .join('-');
}
