// An index as Node reads it.
import type { FileHandle } from 'node:fs/promises';
import { inflateSync } from 'node:zlib';
import type { Extent } from '../../core/search-index/head.ts';
import type { Access } from '../../core/search-index/pieces.ts';
import { MAX_RECORD_BYTES } from '../../core/search-index/record.ts';
import { SearchIndex } from '../../core/search-index/search-index.ts';

export const inflate: Access['inflate'] = async (bytes) =>
  inflateSync(bytes, { maxOutputLength: MAX_RECORD_BYTES });

export async function readExtent(file: FileHandle, { start, length }: Extent): Promise<Uint8Array> {
  const { buffer, bytesRead } = await file.read(new Uint8Array(length), 0, length, start);
  return buffer.subarray(0, bytesRead);
}

export const openStoredIndex = (file: FileHandle): Promise<SearchIndex> =>
  SearchIndex.open({
    read: (extents) => Promise.all(extents.map((extent) => readExtent(file, extent))),
    inflate,
  });
