import type { ByteSource } from './byte-source.ts';

/** EXIF's own fields stand at its start, before its thumbnail. */
const READ_BYTES = 4096;
const MAX_READS = 4;
const ORIENTATION = 0x0112;

/** The orientation in a TIFF structure. */
function orientationIn(tiff: DataView): number {
  const isLittle = tiff.getUint8(0) === 0x49;
  const table = tiff.getUint32(4, isLittle);
  for (let field = 0; field < tiff.getUint16(table, isLittle); field++) {
    const at = table + 2 + 12 * field;
    if (tiff.getUint16(at, isLittle) === ORIENTATION) return tiff.getUint16(at + 8, isLittle);
  }
  return 1;
}

/** Where a JPEG's EXIF starts, as a view from its TIFF header on. */
async function findExif(source: ByteSource): Promise<DataView | undefined> {
  let start = 2;
  for (let reads = 0; reads < MAX_READS; reads++) {
    const base = reads && start;
    const { bytes } = await source.read(base, READ_BYTES);
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    // A segment that starts late in these bytes is read anew.
    for (let at = start - base; at < READ_BYTES / 2; at = start - base) {
      const marker = view.getUint16(at);
      if (marker < 0xffe0) return undefined;
      if (marker === 0xffe1 && view.getUint32(at + 4) === 0x45786966)
        return new DataView(bytes.buffer, bytes.byteOffset + at + 10, bytes.length - at - 10);
      start += 2 + view.getUint16(at + 2);
    }
  }
  return undefined;
}

/** A JPEG's EXIF orientation, from 1 (upright) to 8. A file that does not say is upright. */
export async function orientationOf(source: ByteSource): Promise<number> {
  try {
    const exif = await findExif(source);
    const orientation = exif ? orientationIn(exif) : 1;
    return orientation >= 1 && orientation <= 8 ? orientation : 1;
  } catch {
    return 1;
  }
}
