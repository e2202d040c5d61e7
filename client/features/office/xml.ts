import sax from 'sax';
import type { Part } from './parts.ts';

export type Attributes = Record<string, string | undefined>;

/** Names come without their prefixes, which each program chooses its own way. */
export interface Reader {
  open?(name: string, attributes: Attributes): void;
  text?(text: string): void;
  close?(name: string): void;
}

const local = (name: string): string => name.slice(name.indexOf(':') + 1);

/** It yields after each chunk, and throws for XML that is not well formed. */
export async function* readXml(part: Part | undefined, reader: Reader): AsyncGenerator<void> {
  const parser = sax.parser(true, { position: false });
  parser.onerror = (error) => {
    throw error;
  };
  parser.onopentag = ({ name, attributes }) => reader.open?.(local(name), attributes as Attributes);
  parser.ontext = (text) => reader.text?.(text);
  parser.oncdata = parser.ontext;
  parser.onclosetag = (name) => reader.close?.(local(name));
  let decoder: TextDecoder | undefined;
  for await (const chunk of part?.chunks() ?? []) {
    decoder ??= new TextDecoder({ 255: 'utf-16le', 254: 'utf-16be' }[chunk[0] as number]);
    parser.write(decoder.decode(chunk, { stream: true }));
    yield;
  }
  if (part) parser.close();
}

export async function readAllXml(part: Part | undefined, reader: Reader): Promise<void> {
  for await (const _ of readXml(part, reader));
}
