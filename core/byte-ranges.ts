// Many ranges of a file in few requests: RFC 9110, sections 14.2 and 14.6.
import type { Extent } from './search-index/head.ts';

/** With more, the Range header would near the 8 KB that nginx allows. */
const MAX_RANGES = 200;

/** A gap costs less than the head of another part, or than another request. */
export const WORTH_SKIPPING = { inOneRequest: 256, betweenRequests: 2 ** 17 };

const endOf = ({ start, length }: Extent): number => start + length;

/** Covers extents, which are in order and apart, with ranges that have wider gaps than `gap`. */
export function coalesce(extents: Extent[], gap: number): Extent[] {
  const gaps = extents.slice(1).map(({ start }, at) => start - endOf(extents[at] as Extent));
  const widest = Math.max(gap, gaps.sort((a, b) => b - a)[MAX_RANGES - 1] ?? 0);
  const ranges: Extent[] = [];
  for (const extent of extents) {
    const last = ranges.at(-1);
    if (last && extent.start - endOf(last) <= widest) last.length = endOf(extent) - last.start;
    else ranges.push({ start: extent.start, length: extent.length });
  }
  return ranges;
}

export const rangeHeader = (ranges: Extent[]): string =>
  `bytes=${ranges.map((range) => `${range.start}-${endOf(range) - 1}`).join(',')}`;

/** No honest answer to these ranges is longer. */
export const mostBytesFor = (ranges: Extent[]): number =>
  ranges.reduce((sum, { length }) => sum + length + MAX_PART_HEAD, MAX_PART_HEAD);

export interface Part {
  start: number;
  bytes: Uint8Array;
}

const MAX_PART_HEAD = 512;
const PART_HEAD = /^[\r\n]*--.*?^content-range: *bytes (\d+)-(\d+)\/.*?\r\n\r\n/ims;
const latin1 = new TextDecoder('latin1');

/** The whole parts at the start of a `multipart/byteranges` body. */
export function partsOf(body: Uint8Array): Part[] {
  const parts: Part[] = [];
  for (let at = 0; ; ) {
    const head = PART_HEAD.exec(latin1.decode(body.subarray(at, at + MAX_PART_HEAD)));
    if (head?.index !== 0) return parts;
    const [start, last] = [Number(head[1]), Number(head[2])];
    const from = at + head[0].length;
    at = from + last + 1 - start;
    if (last < start || at > body.length) return parts;
    parts.push({ start, bytes: body.subarray(from, at) });
  }
}

/** How a server is asked for ranges of one file. */
export interface RangeRequests {
  /** One request. It gives whatever parts came, and none where the server takes only one range. */
  several(ranges: Extent[], signal?: AbortSignal): Promise<Part[]>;
  /** It is short only where the file ends. */
  one(range: Extent, signal?: AbortSignal): Promise<Uint8Array>;
}

const AT_ONCE = 4;

/** Reads extents in one request where the server allows that, and else a few ranges at a time. */
export function rangeReader({ several, one }: RangeRequests) {
  let takesSeveral = true;
  return async (extents: Extent[], signal?: AbortSignal): Promise<Uint8Array[]> => {
    const ranges = coalesce(extents, WORTH_SKIPPING.inOneRequest);
    const isOneRequest = takesSeveral && ranges.length > 1;
    const parts = isOneRequest ? await several(ranges, signal) : [];
    if (isOneRequest && !parts.length) takesSeveral = false;
    const isIn = (extent: Extent, { start, bytes }: Part): boolean =>
      start <= extent.start && endOf(extent) <= start + bytes.length;
    const missing = extents.filter((extent) => !parts.some((part) => isIn(extent, part)));
    const queue = coalesce(missing, WORTH_SKIPPING.betweenRequests);
    async function work(): Promise<void> {
      for (let range = queue.shift(); range; range = queue.shift())
        parts.push({ start: range.start, bytes: await one(range, signal) });
    }
    await Promise.all(Array.from({ length: AT_ONCE }, work)).finally(() => queue.splice(0));
    return extents.map((extent) => {
      const begun = parts.filter(({ start }) => start <= extent.start);
      const part =
        begun.find((each) => isIn(extent, each)) ?? begun.sort((a, b) => b.start - a.start)[0];
      return (
        part?.bytes.subarray(extent.start - part.start, endOf(extent) - part.start) ??
        new Uint8Array()
      );
    });
  };
}
