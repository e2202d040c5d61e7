import type { ByteSource } from './byte-source.ts';
import { decodeText, markedEncoding } from './decode-text.ts';

export interface TextPart {
  text: string;
  /** The whole source's size, and how much of it this is. */
  size: number;
  length: number;
  encoding: string | undefined;
}

/** The first `limit` bytes of a source as text or, given its `beginning`, the last. */
export async function readText(
  source: ByteSource,
  limit: number,
  beginning?: TextPart,
): Promise<TextPart> {
  const { bytes, size } = await source.read(beginning ? -limit : 0, limit);
  const isPart = size > bytes.length;
  const encoding = beginning ? beginning.encoding : markedEncoding(bytes);
  const text = decodeText(bytes, beginning ? { start: isPart } : { end: isPart }, encoding);
  return { text, size, length: bytes.length, encoding };
}
