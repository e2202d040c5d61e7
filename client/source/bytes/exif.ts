import { isInterruption } from '../answers/failure.ts';
import type { ByteSource } from './byte-source.ts';

/** EXIF's own fields stand at its start, before its thumbnail. */
const READ_BYTES = 4096;
const MAX_READS = 4;
const TAG = { make: 0x010f, model: 0x0110, orientation: 0x0112, more: 0x8769, taken: 0x9003 };
const TYPE = { text: 2, short: 3, long: 4 };

/** One table of a TIFF structure: its texts and its single numbers, by their tags. */
function readTable(tiff: DataView, start?: number): Map<number, string | number> {
  const isLittle = tiff.getUint8(0) === 0x49;
  const table = start ?? tiff.getUint32(4, isLittle);
  const values = new Map<number, string | number>();
  for (let field = 0; field < tiff.getUint16(table, isLittle); field++) {
    const at = table + 2 + 12 * field;
    const [tag, type] = [tiff.getUint16(at, isLittle), tiff.getUint16(at + 2, isLittle)];
    const [count, value] = [tiff.getUint32(at + 4, isLittle), tiff.getUint32(at + 8, isLittle)];
    const from = count > 4 ? value : at + 8;
    if (type === TYPE.short) values.set(tag, tiff.getUint16(at + 8, isLittle));
    else if (type === TYPE.long) values.set(tag, value);
    else if (type === TYPE.text && count < 256 && from + count <= tiff.byteLength) {
      const text = new TextDecoder().decode(
        new Uint8Array(tiff.buffer, tiff.byteOffset + from, count),
      );
      values.set(tag, (text.split('\0')[0] ?? '').trim());
    }
  }
  return values;
}

export interface Shot {
  orientation?: number;
  camera?: string;
  /** By the camera's clock, as `2026-07-14 18:30:05`. */
  taken?: string;
}

/** What the first bytes of a JPEG, HEIC, PNG, WebP or TIFF file say of how it was taken. */
export function shotOf(bytes: Uint8Array): Shot {
  const start = new TextDecoder('latin1')
    .decode(bytes)
    .search(/(?<=^|Exif\0\0|eXIf|EXIF.{4})(?:II\*\0|MM\0\*)/s);
  if (start < 0) return {};
  try {
    const tiff = new DataView(bytes.buffer, bytes.byteOffset + start, bytes.length - start);
    const main = readTable(tiff);
    const more = main.has(TAG.more) ? readTable(tiff, Number(main.get(TAG.more))) : main;
    const [make, model] = [`${main.get(TAG.make) ?? ''}`, `${main.get(TAG.model) ?? ''}`];
    const [, ...date] =
      /^(?!0000)(\d{4}):(\d\d):(\d\d [\d:]{8})/.exec(`${more.get(TAG.taken)}`) ?? [];
    // Many models repeat their maker's name.
    const isNamed = model.toLowerCase().startsWith(make.toLowerCase().split(' ')[0] ?? '');
    return {
      orientation: Number(main.get(TAG.orientation)),
      camera: (isNamed ? model : `${make} ${model}`).trim(),
      taken: date.join('-'),
    };
  } catch {
    return {};
  }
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
    const orientation = exif ? Number(readTable(exif).get(TAG.orientation)) : 1;
    return orientation >= 1 && orientation <= 8 ? orientation : 1;
  } catch (error) {
    if (isInterruption(error)) throw error;
    return 1;
  }
}
