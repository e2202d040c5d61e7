// All that the page can ask of the server that it came from.

import type { Entry } from '../../../core/entry.ts';
import { decodeName } from '../../../core/links.ts';
import type { Listed } from '../answers/version.ts';
import type { ByteSource, FileSource, Reading } from '../bytes/byte-source.ts';
import { fileSource } from '../bytes/file/file-source.ts';
import { type SmallCopy, smallCopyOf } from '../bytes/small-copy.ts';
import type { ListingReader } from '../listings/listing.ts';
import { readSubfolders } from '../listings/read-subfolders.ts';
import { classicReader, jsonReader, overlayReader } from '../listings/readers.ts';
import { createWalk, type Terrain, type Visitor, type Walk } from '../listings/walk.ts';
import { absolute } from '../urls.ts';
import type { Writer } from '../writing/writer.ts';
import { hasWord, type Server, server } from './server.ts';

export interface Backend extends Pick<Server, 'can'>, ListingReader {
  /** The `starts` and all folders below them. */
  walk(terrain: Terrain, starts: string[], visit: Visitor): Walk;
  /** The subfolders of a folder, without opening a login box for another realm than that of `here`. */
  subfoldersOf(path: string, here: string): Promise<Entry[]>;
  /** A file, by its URL or URL path. */
  open(url: string, file: Listed, how?: Reading): FileSource;
  /** Undefined where the server makes none of this file. */
  smallCopyOf(source: ByteSource): SmallCopy | undefined;
  /** Where `can.write`. A writer lasts for one batch of files. */
  openWriter(): Promise<Writer>;
}

function readerOf({ words, can }: Server): ListingReader {
  if (!words) return classicReader;
  return hasWord('overlay') ? overlayReader : jsonReader(words, can.page);
}

const reader = readerOf(server);

async function entryAt(url: string, signal?: AbortSignal): Promise<Entry | undefined> {
  const { pathname } = new URL(absolute(url));
  const folder = pathname.slice(0, pathname.lastIndexOf('/') + 1);
  const name = decodeName(pathname.slice(folder.length));
  return (await reader.list(folder, { signal })).entries.find((entry) => entry.name === name);
}

export const backend: Backend = {
  ...reader,
  can: server.can,
  walk: (terrain, starts, visit) => createWalk(reader.list, terrain, starts, visit),
  subfoldersOf: (path, here) => readSubfolders(reader.list, path, here),
  open: (url, file, how) =>
    fileSource(url, file, { ...how, relist: (signal) => entryAt(url, signal) }),
  smallCopyOf: server.can.scalePictures ? smallCopyOf : () => undefined,
  openWriter: async () => (await import('../writing/dav-writer.ts')).createDavWriter(),
};
