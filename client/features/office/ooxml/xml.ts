import sax from 'sax';
import { Fault } from '../../../source/bytes/fault.ts';
import { withOneAlternative } from './alternatives.ts';
import { localOf, prefixFor } from './namespaces.ts';
import type { Part } from './parts.ts';
import type { Attributes, Reader } from './reader.ts';

const MAX_DEPTH = 400;

/** sax can track namespaces too, but then reads at half the speed. */
function parserFor(given: Reader): sax.SAXParser {
  type Scope = ReadonlyMap<string, string>;
  let scope: Scope = new Map([['w', '']]);
  const open: [name: string, outer: Scope][] = [];
  const prefixOf = (written: string): string => scope.get(written) ?? written;
  const reader = withOneAlternative(given, prefixOf);

  function localAttributes(written: Record<string, string>): Attributes {
    const entries = Object.entries(written);
    const declared = entries.filter(([key]) => /^xmlns(?::|$)/.test(key));
    if (declared.length)
      scope = new Map([
        ...scope,
        ...declared.map(([key, uri]) => [key.slice(6), prefixFor(uri)] as const),
      ]);
    return Object.fromEntries(
      entries
        .filter(([key]) => !key.startsWith('xmlns'))
        .map(([key, value]) => {
          const prefix = key.slice(0, Math.max(key.indexOf(':'), 0));
          const isLink = prefix && (prefix === 'r' || prefixOf(prefix) === 'r');
          return [(isLink ? 'r:' : '') + localOf(key), value];
        }),
    );
  }

  const parser = sax.parser(true, { position: false });
  parser.onerror = () => {
    throw new Fault('damaged');
  };
  parser.onopentag = ({ name: written, attributes }) => {
    const outer = scope;
    let isPlain = true;
    for (const key in attributes) isPlain &&= key !== 'xmlns' && !key.includes(':');
    const own = isPlain ? attributes : localAttributes(attributes as Record<string, string>);
    const prefix = prefixOf(written.slice(0, Math.max(written.indexOf(':'), 0)));
    const name = prefix ? `${prefix}:${localOf(written)}` : localOf(written);
    if (open.push([name, outer]) > MAX_DEPTH) throw new Fault('tooComplex');
    reader.open?.(name, own as Attributes);
  };
  parser.ontext = (text) => reader.text?.(text);
  parser.oncdata = parser.ontext;
  parser.onclosetag = () => {
    const [name = '', outer = scope] = open.pop() ?? [];
    scope = outer;
    reader.close?.(name);
  };
  return parser;
}

/** It yields after each chunk, and throws for XML that is not well formed. */
export async function* readXml(part: Part | undefined, reader: Reader): AsyncGenerator<void> {
  const parser = parserFor(reader);
  let decoder: TextDecoder | undefined;
  for await (const chunk of part?.chunks() ?? []) {
    decoder ??= decoderFor(chunk);
    parser.write(decoder.decode(chunk, { stream: true }));
    yield;
  }
  if (part) parser.close();
}

function decoderFor(start: Uint8Array): TextDecoder {
  const [, declared = ''] =
    /^<\?xml[^>]*encoding=["'](iso-8859-\d+|windows-\d+)/i.exec(
      new TextDecoder().decode(start.subarray(0, 100)),
    ) ?? [];
  return new TextDecoder(
    { 255: 'utf-16le', 254: 'utf-16be' }[start[0] as number] ?? (declared || 'utf-8'),
  );
}

export async function readAllXml(part: Part | undefined, reader: Reader): Promise<void> {
  for await (const _ of readXml(part, reader));
}
