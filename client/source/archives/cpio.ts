// The payload of an RPM package: cpio's "new ASCII" format, or rpm's own, whose headers hold only a file's number.
import { decodeBytes } from '../../../core/name-bytes.ts';
import type { ChunkReader, Chunks } from '../bytes/chunks.ts';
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

/** `files` are those of the package's header, in its order. */
export async function* fileIn(
  reader: ChunkReader,
  files: PackagedFile[],
  wanted: PackagedFile,
): Chunks {
  const seen = new Map<PackagedFile[], number>();

  async function readHeader(): Promise<{ path?: string; size: number }> {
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
    if (name === 'TRAILER!!!') throw new Fault('damaged');
    return { path: name.replace(/^\.?\//, ''), size };
  }

  const paths = new Set<string | undefined>(wanted.links.map(({ path }) => path));
  for (const rest = inSlices(); wanted.size; await rest()) {
    const { path, size } = await readHeader();
    await align(reader);
    if (paths.has(path) && size === wanted.size) {
      const end = reader.position + size;
      yield* reader.pass(size);
      if (reader.position < end) throw new Fault('truncated');
      return;
    }
    await reader.skip(size);
    await align(reader);
  }
}
