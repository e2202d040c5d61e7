import { viewerFor } from '../../listing/slots.ts';
import type { ByteSource } from '../../source/bytes/byte-source.ts';
import { isBinary } from '../../source/bytes/decode-text.ts';
import { Inflater, isGzip } from '../../source/bytes/inflate.ts';

const SAMPLE_BYTES = 4096;

/** Tells `changelog.gz` from `initrd.gz` and `disk.img.gz`, which visitors mean to download. */
export async function holdsText(source: ByteSource): Promise<boolean> {
  if (!viewerFor(source.name.slice(0, -'.gz'.length))?.isText) return false;
  const { bytes } = await source.read(0, SAMPLE_BYTES);
  // Under a Content-Encoding the browser has unpacked it already.
  const [start = new Uint8Array()] = isGzip(bytes) ? new Inflater('gzip').push(bytes) : [bytes];
  return !isBinary(start);
}
