// Which version of a file an answer is of.
import { isAsListed } from '../../../core/as-listed.ts';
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
