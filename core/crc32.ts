// Four tables take four bytes in a step. Table N holds the CRC of a byte that N zeros follow.
const TABLES = new Int32Array(4 * 256);
for (let at = 0; at < TABLES.length; at++) {
  let value = at < 256 ? at : (TABLES[at - 256] as number);
  for (let bit = 0; bit < 8; bit++) value = (value >>> 1) ^ (value & 1 ? 0xedb88320 : 0);
  TABLES[at] = value;
}

const entry = (table: number, byte: number): number =>
  TABLES[256 * table + (byte & 0xff)] as number;

/** The CRC-32 of `bytes`, going on from that of the bytes before them. */
export function crc32(bytes: Uint8Array, before = 0): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let [value, at] = [~before, 0];
  for (; at + 4 <= bytes.length; at += 4) {
    value ^= view.getInt32(at, true);
    value = entry(3, value) ^ entry(2, value >> 8) ^ entry(1, value >> 16) ^ entry(0, value >> 24);
  }
  for (; at < bytes.length; at++) value = (value >>> 8) ^ entry(0, value ^ (bytes[at] as number));
  return ~value >>> 0;
}
