import { type FileMetaData, parquetMetadata } from 'hyparquet';
import type { ByteSource } from '../../source/bytes/byte-source.ts';
import { concat, viewOf } from '../../source/bytes/chunks.ts';
import { Fault } from '../../source/bytes/fault.ts';
import { bytesAt } from '../../source/bytes/pieces.ts';

const TAIL_BYTES = 2 ** 14;
const MAX_FOOTER = 64 * 2 ** 20;

export async function readFooter(
  source: Pick<ByteSource, 'read'>,
): Promise<{ metadata: FileMetaData; size: number }> {
  const { bytes: tail, size } = await source.read(-TAIL_BYTES, TAIL_BYTES);
  const markOf = (bytes: Uint8Array): string => new TextDecoder().decode(bytes);
  const mark = markOf(tail.subarray(-4));
  if (mark === 'PARE') throw new Fault('encrypted');
  if (mark !== 'PAR1' || size < 12)
    throw new Fault(markOf((await source.read(0, 4)).bytes) === 'PAR1' ? 'truncated' : 'damaged');
  const length = viewOf(tail).getUint32(tail.length - 8, true) + 8;
  if (length > Math.min(size, MAX_FOOTER)) throw new Fault('damaged');
  const rest = await bytesAt(source, size - length, Math.max(length - tail.length, 0));
  return { metadata: parquetMetadata(concat([rest, tail]).buffer), size };
}
