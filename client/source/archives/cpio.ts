// The payload of an RPM package: cpio's "new ASCII" format, or rpm's own, whose headers hold only a file's number.
import { decodeBytes } from '../../../core/name-bytes.ts';
import type { ChunkReader } from '../bytes/chunks.ts';
import { Fault } from '../bytes/fault.ts';
import { inSlices } from '../worker/slices.ts';
import { takeAll } from './tar-fields.ts';

const MAX_NAME_BYTES = 2 ** 16;

export interface PackagedFile {
  path: string;
  size: number;
  /** Hard links share a list, and the payload has their bytes once. */
  links: PackagedFile[];
}

const readText = async (reader: ChunkReader, length: number): Promise<string> =>
  decodeBytes(await takeAll(reader, length));

const align = (reader: ChunkReader): Promise<void> => reader.skip(-reader.position & 3);

/** How many hard links of each file a reader has passed. */
const passed = new WeakMap<ChunkReader, Map<PackagedFile[], number>>();

/** Moves on to a file's bytes, or gives false at the end. `files` are those of the package's header, in its order. */
export async function seekFile(
  reader: ChunkReader,
  files: PackagedFile[],
  wanted: PackagedFile,
): Promise<boolean> {
  const seen = passed.get(reader) ?? new Map<PackagedFile[], number>();
  passed.set(reader, seen);

  async function readHeader(): Promise<{ path?: string; size: number } | undefined> {
    const magic = await readText(reader, 6);
    if (magic === '07070X') {
      const file = files[Number.parseInt(await readText(reader, 8), 16)];
      if (!file) throw new Fault('damaged');
      seen.set(file.links, (seen.get(file.links) ?? 0) + 1);
      return { path: file.path, size: seen.get(file.links) === file.links.length ? file.size : 0 };
    }
    if (!/^07070[12]$/.test(magic)) throw new Fault('damaged');
    const fields = await readText(reader, 104);
    const [size = 0, nameBytes = 0] = [48, 88].map((at) =>
      Number.parseInt(fields.slice(at, at + 8), 16),
    );
    if (!(size >= 0 && nameBytes > 0 && nameBytes < MAX_NAME_BYTES)) throw new Fault('damaged');
    const name = (await readText(reader, nameBytes)).slice(0, -1);
    if (name === 'TRAILER!!!') return undefined;
    return { path: name.replace(/^\.?\//, ''), size };
  }

  const paths = new Set<string | undefined>(wanted.links.map(({ path }) => path));
  for (const rest = inSlices(); ; await rest()) {
    await align(reader);
    const header = await readHeader();
    if (!header) return false;
    await align(reader);
    if (paths.has(header.path) && header.size === wanted.size) return true;
    await reader.skip(header.size);
  }
}
