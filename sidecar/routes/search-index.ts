// `FOLDER/.dirlight-index`, whole or in ranges.
import { randomUUID } from 'node:crypto';
import { access } from 'node:fs/promises';
import { join } from 'node:path';
import parseRange from 'range-parser';
import { INDEX_NAME } from '../../core/search-index/format.ts';
import type { Extent } from '../../core/search-index/head.ts';
import type { Settings } from '../options.ts';
import { notFound, Refusal } from '../refusal.ts';
import type { Body } from '../request/answer.ts';
import type { Exchange } from '../request/exchange.ts';
import { findTarget } from '../request/gate.ts';
import type { ServedIndex } from '../search-index/served-indexes.ts';
import { readExtent } from '../search-index/stored-index.ts';
import { whileWanted } from '../while-wanted.ts';
import { admit } from './admit.ts';
import { hasIndexFile } from './index-file.ts';

const TYPE = 'application/octet-stream';
const CHUNK_BYTES = 2 ** 18;

/** `authorize` may answer for each name and each request anew. With `dotfiles`, an index would lack names that are listed. */
const servesIndexes = ({ authorize, dotfiles, only }: Settings): boolean =>
  !authorize && !dotfiles && only === undefined;

export const hasSearchIndex = async (settings: Settings): Promise<boolean> =>
  servesIndexes(settings) &&
  access(join(settings.root, INDEX_NAME)).then(
    () => true,
    () => false,
  );

/** The texts between the ranges are the heads of the parts. */
function bodyOf(
  { file, tag }: ServedIndex,
  parts: (Extent | string)[],
  headers: Body['headers'] = {},
): Body {
  async function* chunks(): AsyncIterable<Uint8Array> {
    for (const part of parts) {
      if (typeof part === 'string') yield Buffer.from(part);
      else
        for (let at = 0; at < part.length; at += CHUNK_BYTES)
          yield await readExtent(file, {
            start: part.start + at,
            length: Math.min(CHUNK_BYTES, part.length - at),
          });
    }
  }
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  return {
    kind: 'body',
    type: TYPE,
    headers: { ...headers, ETag: tag, 'Accept-Ranges': 'bytes', 'Content-Length': length },
    chunks: chunks(),
    isStreamed: true,
  };
}

function ranged({ req: { headers } }: Exchange, index: ServedIndex): Body {
  const { size, tag } = index;
  const isCurrent = (headers['if-range'] ?? tag) === tag;
  const asked =
    isCurrent &&
    headers.range?.startsWith('bytes=') &&
    parseRange(size, headers.range, { combine: true });
  if (asked === -1)
    throw new Refusal(416, 'The range lies past the end', { 'Content-Range': `bytes */${size}` });
  if (!Array.isArray(asked)) return bodyOf(index, [{ start: 0, length: size }]);
  const ranges = asked.map(({ start, end }) => ({ start, length: end + 1 - start }));
  const placeOf = ({ start, length }: Extent): string =>
    `bytes ${start}-${start + length - 1}/${size}`;
  if (ranges.length === 1)
    return {
      ...bodyOf(index, ranges, { 'Content-Range': ranges.map(placeOf).join() }),
      status: 206,
    };
  const boundary = randomUUID();
  const parts = ranges.flatMap((range) => [
    `\r\n--${boundary}\r\nContent-Type: ${TYPE}\r\nContent-Range: ${placeOf(range)}\r\n\r\n`,
    range,
  ]);
  const body = bodyOf(index, [...parts, `\r\n--${boundary}--\r\n`]);
  return { ...body, status: 206, type: `multipart/byteranges; boundary=${boundary}` };
}

export async function searchIndex(exchange: Exchange, folder: string[]): Promise<Body> {
  const { settings, indexes, signal } = exchange;
  const top = await admit(exchange, folder);
  if (!top.stats.isDirectory() || (await hasIndexFile(settings, top))) throw notFound();
  const find = (segments: string[]) => findTarget(settings, segments).catch(() => undefined);
  const index = await whileWanted(indexes.get({ top, indexNames: settings.index, find }), signal);
  if (!index) throw notFound();
  return ranged(exchange, index);
}

/** Any other request for an index finds it hidden. */
export const asksForIndex = ({ settings, query }: Exchange, segments: string[]): boolean =>
  segments.at(-1) === INDEX_NAME && servesIndexes(settings) && !query.pairs.length;
