import { STRAY_BYTE } from './name-bytes.ts';

const utf8 = new TextEncoder();

/** The exact bytes of a name: the reverse of decodeBytes. */
export function encodeBytes(name: string): Uint8Array {
  // A stray byte comes out as the three bytes of U+FFFD, so this is long enough.
  const bytes = utf8.encode(name);
  let [read, written] = [0, 0];
  for (const { index } of name.matchAll(STRAY_BYTE)) {
    if (read < index)
      written += utf8.encodeInto(name.slice(read, index), bytes.subarray(written)).written;
    bytes[written++] = name.charCodeAt(index) & 0xff;
    read = index + 1;
  }
  if (!read) return bytes;
  written += utf8.encodeInto(name.slice(read), bytes.subarray(written)).written;
  return bytes.slice(0, written);
}
