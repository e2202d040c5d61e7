// The fields of a tar's header block, and the records of a pax header.
import { decodeBytes } from '../../../core/name-bytes.ts';
import type { ChunkReader } from '../bytes/chunks.ts';
import { Fault } from '../bytes/fault.ts';

export const BLOCK = 512;

export const padded = (size: number): number => Math.ceil(size / BLOCK) * BLOCK;

export function textAt(bytes: Uint8Array, start: number, length: number): string {
  const field = bytes.subarray(start, start + length);
  return decodeBytes(field.includes(0) ? field.subarray(0, field.indexOf(0)) : field);
}

/** Octal digits or, with its top bit set, a signed number in bytes. */
export function numberAt(block: Uint8Array, start: number, length: number): number {
  const [first = 0, ...rest] = block.subarray(start, start + length);
  if (first >= 0x80) return rest.reduce((sum, byte) => sum * 256 + byte, (first << 25) >> 25);
  const digits = String.fromCharCode(first, ...rest).replace(/^[ \0]+/, '');
  return digits ? Number.parseInt(digits, 8) : 0;
}

export function isIntact(block: Uint8Array): boolean {
  let [sum, highBytes] = [0, 0];
  for (let at = 0; at < BLOCK; at++) {
    const byte = at >= 148 && at < 156 ? 32 : (block[at] as number);
    sum += byte;
    highBytes += byte >> 7;
  }
  // Old writers summed signed bytes.
  return [sum, sum - 256 * highBytes].includes(numberAt(block, 148, 8));
}

/** Lines of `LENGTH KEY=VALUE`. */
export function paxRecords(bytes: Uint8Array): [string, string][] {
  const records: [string, string][] = [];
  for (let at = 0; at < bytes.length && bytes[at]; ) {
    const length = Number.parseInt(textAt(bytes, at, 10), 10);
    const [, key, value = ''] =
      /^\d+ ([^=]*)=(.*)\n$/s.exec(decodeBytes(bytes.subarray(at, at + length))) ?? [];
    if (key === undefined || !(length > 0)) throw new Fault('damaged');
    records.push([key, value]);
    at += length;
  }
  return records;
}

export async function takeAll(reader: ChunkReader, length: number): Promise<Uint8Array> {
  const bytes = await reader.take(length);
  if (bytes.length < length) throw new Fault('truncated');
  return bytes;
}
