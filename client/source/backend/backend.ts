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
import {
  createWalk,
  emptyReport,
  type Terrain,
  type Visitor,
  type Walk,
  type WalkReport,
} from '../listings/walk.ts';
import type { SearchTerrain, SweepQuest } from '../search/sweep-types.ts';
import { absolute } from '../urls.ts';
import type { Manager } from '../writing/manager.ts';
import type { Managed } from '../writing/tus-writer.ts';
import type { Writer } from '../writing/writer.ts';
import { hasWord, type Server, server } from './server.ts';

export interface Backend extends Pick<Server, 'can'>, ListingReader {
  /** The `starts` and all folders below them, as they are now. */
  walk(terrain: Terrain, starts: string[], visit: Visitor): Walk;
  /** All that lies below the open folder, by search indexes where there are any. */
  sweep(terrain: SearchTerrain, quest: SweepQuest): Walk;
  /** Whether a search index covers the open folder. It gets ready to look for these `literals`. */
  hasIndex(terrain: SearchTerrain, literals: string[]): Promise<boolean>;
  /** The subfolders of a folder, without opening a login box for another realm than that of `here`. */
  subfoldersOf(path: string, here: string): Promise<Entry[]>;
  /** A file, by its URL or URL path. */
  open(url: string, file: Listed, how?: Reading): FileSource;
  /** Undefined where the server makes none of this file. */
  smallCopyOf(source: ByteSource): SmallCopy | undefined;
  /** Where `can.write`, or in a folder that is `managed`. A writer lasts for one batch of files. */
  openWriter(managed?: Managed): Promise<Writer>;
  /** By the absolute URL of the handler for managing files. */
  openManager(url: string): Promise<Manager>;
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

const loadSweep = () => import('../search/sweep.ts');

function sweep(terrain: SearchTerrain, quest: SweepQuest): Walk {
  const report = emptyReport();
  let loaded: Walk | undefined;
  async function run(signal: AbortSignal): Promise<WalkReport> {
    try {
      loaded ??= (await loadSweep()).createSweep(reader.list, terrain, quest, report);
    } catch (error) {
      return Object.assign(report, { owed: [terrain.here], error });
    }
    return loaded.run(signal);
  }
  return { report, run };
}

export const backend: Backend = {
  ...reader,
  can: server.can,
  walk: (terrain, starts, visit) => createWalk(reader.list, terrain, starts, visit),
  sweep,
  hasIndex: async (terrain, literals) =>
    Boolean(
      await (await loadSweep()).findIndex(terrain, { literals }, new AbortController().signal),
    ),
  subfoldersOf: (path, here) => readSubfolders(reader.list, path, here),
  open: (url, file, how) =>
    fileSource(url, file, { ...how, relist: (signal) => entryAt(url, signal) }),
  smallCopyOf: server.can.scalePictures ? smallCopyOf : () => undefined,
  openWriter: async (managed) =>
    managed
      ? (await import('../writing/tus-writer.ts')).createTusWriter(managed)
      : (await import('../writing/dav-writer.ts')).createDavWriter(),
  openManager: async (url) => (await import('../writing/manager.ts')).managerAt(url),
};
