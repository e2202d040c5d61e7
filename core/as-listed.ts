// Whether a file is still what a listing said.
import type { Entry } from './entry.ts';

type Listed = Partial<Pick<Entry, 'size' | 'mtime' | 'isRounded'>>;

/** True where either size is unknown. nginx rounds to the nearest KiB, MiB or GiB. */
export function fitsListedSize(size: number | undefined, listed: Listed): boolean {
  if (size === undefined || listed.size === undefined) return true;
  const unit = [2 ** 30, 2 ** 20].find((each) => (listed.size ?? 0) >= each) ?? 2 ** 10;
  return Math.abs(size - listed.size) <= (listed.isRounded ? unit / 2 : 0);
}

/** False for a file that is not listed. A listed time may lack its seconds. */
export function isAsListed(
  { time, size }: { time?: number; size?: number },
  listed: Listed,
): boolean {
  const listedTime = Date.parse(listed.mtime ?? '');
  const later = (time ?? listedTime) - listedTime;
  return (
    later >= 0 && later < (listedTime % 60_000 ? 1000 : 60_000) && fitsListedSize(size, listed)
  );
}
