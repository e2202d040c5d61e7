/*
 * File names are bytes, and not always UTF-8. A stray byte 0xNN is kept in a string as the lone
 * surrogate U+DCNN, which no valid text holds, so every name converts back to its exact bytes.
 */

const utf8 = new TextDecoder('utf-8', { ignoreBOM: true });

export const STRAY_BYTE = /[\udc80-\udcff]/gu;

/** The length of the valid UTF-8 sequence at `at`, or 0. */
function sequenceLength(bytes: Uint8Array, at: number): number {
  const lead = bytes[at] ?? 0;
  if (lead < 0x80) return 1;
  if (lead < 0xc2 || lead > 0xf4) return 0;
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  // The second byte's range rules out overlong forms, surrogates and values past U+10FFFF.
  let low = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  let high = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  for (let step = 1; step < length; step++) {
    const byte = bytes[at + step] ?? 0;
    if (byte < low || byte > high) return 0;
    low = 0x80;
    high = 0xbf;
  }
  return length;
}

export function decodeBytes(bytes: Uint8Array): string {
  const text = utf8.decode(bytes);
  if (!text.includes('\ufffd')) return text;
  // Joined, the parts are one flat string. Added up, each would stay an object of its own.
  const parts: string[] = [];
  let start = 0;
  for (let at = 0; at < bytes.length; ) {
    const length = sequenceLength(bytes, at);
    if (!length) {
      if (start < at) parts.push(utf8.decode(bytes.subarray(start, at)));
      parts.push(String.fromCharCode(0xdc00 + (bytes[at] ?? 0)));
      start = at + 1;
    }
    at += length || 1;
  }
  parts.push(utf8.decode(bytes.subarray(start)));
  return parts.join('');
}

/** The name as text that can be shown, with U+FFFD for each stray byte. */
export const readableName = (name: string): string => name.replace(STRAY_BYTE, '\ufffd');
