import type { ByteSource, Part } from '../source/bytes/byte-source.ts';
import { type Cut, chooseEncoding, decodeText } from '../source/bytes/decode-text.ts';
import { state } from './state.ts';

export interface TextPart {
  text: string;
  /** The whole source's size, and how much of it this is. */
  size: number;
  length: number;
}

/** The encoding of a part, given what the server and the open folder's config say. */
export const encodingOf = ({ bytes, type = '' }: Part, cut: Cut): Promise<string> =>
  chooseEncoding(bytes, cut, [/charset="?([\w-]+)/i.exec(type)?.[1], state.config.textEncoding]);

/** The first `limit` bytes of a source as text. */
export async function readText(source: ByteSource, limit: number): Promise<TextPart> {
  const part = await source.read(0, limit);
  const { bytes, size } = part;
  const cut = { end: size > bytes.length };
  return { text: decodeText(bytes, cut, await encodingOf(part, cut)), size, length: bytes.length };
}
