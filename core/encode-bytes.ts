import { STRAY_BYTE } from './name-bytes.ts';

const utf8 = new TextEncoder();
const AROUND_STRAY_BYTES = new RegExp(`(${STRAY_BYTE.source})`, 'u');

/** The exact bytes of a name: the reverse of decodeBytes. */
export function encodeBytes(name: string): Uint8Array {
  const parts = name.split(AROUND_STRAY_BYTES);
  if (parts.length === 1) return utf8.encode(name);
  return Uint8Array.from(
    parts.flatMap((part, index) =>
      index % 2 ? [part.charCodeAt(0) & 0xff] : [...utf8.encode(part)],
    ),
  );
}
