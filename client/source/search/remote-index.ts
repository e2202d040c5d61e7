// A search index on the server, read by Range.
import {
  mostBytesFor,
  type Part,
  partsOf,
  rangeHeader,
  rangeReader,
} from '../../../core/byte-ranges.ts';
import { INDEX_NAME } from '../../../core/search-index/format.ts';
import type { Extent } from '../../../core/search-index/head.ts';
import { MAX_RECORD_BYTES } from '../../../core/search-index/record.ts';
import { SearchIndex } from '../../../core/search-index/search-index.ts';
import { isAbort, isFailure } from '../answers/failure.ts';
import type { Reading } from '../bytes/byte-source.ts';
import { fileSource } from '../bytes/file/file-source.ts';
import { readBody } from '../requests/body.ts';
import { request } from '../requests/request.ts';
import { discard } from '../requests/send.ts';
import { urlOf } from '../urls.ts';

export type How = Pick<Reading, 'credentials' | 'isOptional' | 'priority'>;

async function inflate(bytes: Uint8Array): Promise<Uint8Array> {
  // A Blob's stream would cost a message to another process for each block.
  const { readable, writable } = new DecompressionStream('deflate');
  const writer = writable.getWriter();
  // The reading reports any failure.
  Promise.all([writer.write(bytes as BufferSource), writer.close()]).catch(() => {});
  const content = await readBody({ body: readable }, MAX_RECORD_BYTES);
  if (content.length > MAX_RECORD_BYTES) throw new RangeError('A record of the index is too large');
  return content;
}

/** With `isProbe`, nothing says that there is one. */
export async function openRemoteIndex(
  top: string,
  how: How,
  isProbe: boolean,
): Promise<SearchIndex> {
  const url = urlOf(top + INDEX_NAME);
  // The checks in the index tell versions apart, so the two need not share a pin.
  let source = fileSource(url, { name: INDEX_NAME }, { ...how, isProbe });

  /** `max_ranges` and many CDNs answer with the whole file. The requests for one range find the cause of any failure. */
  function several(ranges: Extent[], signal?: AbortSignal): Promise<Part[]> {
    const headers = { Range: rangeHeader(ranges) };
    const init = {
      ...how,
      kind: 'file',
      cache: 'no-store',
      redirect: 'manual',
      headers,
      signal,
    } as const;
    return request(url, init, async (response) => {
      if (response.status === 206) return partsOf(await readBody(response, mostBytesFor(ranges)));
      discard(response);
      return [];
    }).catch((error: unknown) =>
      isAbort(error) || isFailure(error, 'busy') ? Promise.reject(error) : [],
    );
  }

  const one = async ({ start, length }: Extent, signal?: AbortSignal): Promise<Uint8Array> =>
    (await source.read(start, length, signal)).bytes;

  const index = await SearchIndex.open({ read: rangeReader({ several, one }), inflate });
  source = source.reopen(how);
  return index;
}
