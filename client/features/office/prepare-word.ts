// Makes a Word file ready for mammoth, and notes what mammoth would pass over without a word.
import { XMLSerializer } from '@xmldom/xmldom';
import { downloadZip } from 'client-zip';
import type { ByteSource } from '../../source/bytes/byte-source.ts';
import { concat } from '../../source/bytes/chunks.ts';
import { Fault } from '../../source/bytes/fault.ts';
import { partsOf } from './parts.ts';
import { labeller, writeLabels } from './word-numbers.ts';
import { parseXml } from './word-xml.ts';

const MAX_UNPACKED_BYTES = 128 * 2 ** 20;
const TEXT_PART = /^word\/(?:document\d*|footnotes|endnotes)\.xml$/;
/** Comments, and drawings that are neither pictures nor text boxes. */
const LEFT_OUT = /<\w+:commentReference\b|\buri="[^"]{0,100}\/(?:diagram|chart|chartex)"/;
const TRACKED = /<\w+:(?:ins|del|moveFrom|moveTo)\s/;

export interface Prepared {
  arrayBuffer: ArrayBuffer;
  isPartial: boolean;
  hasChanges: boolean;
}

/** mammoth's zip reader believes no size, so it gets only what ours has unpacked. */
async function unpack(
  bytes: Uint8Array,
): Promise<Map<string, { name: string; input: Uint8Array }>> {
  const read: ByteSource['read'] = async (start, length) => ({
    bytes: bytes.subarray(start).subarray(0, length),
    size: bytes.length,
  });
  const parts = [...(await partsOf(read))].filter(([path]) => !path.endsWith('/'));
  if (parts.reduce((sum, [, { size }]) => sum + size, 0) > MAX_UNPACKED_BYTES)
    throw new Fault('unpackLimit', MAX_UNPACKED_BYTES);
  const files: Awaited<ReturnType<typeof unpack>> = new Map();
  for (const [path, { name, chunks }] of parts) {
    const all: Uint8Array[] = [];
    for await (const chunk of chunks()) all.push(chunk.slice());
    files.set(path, { name, input: concat(all) });
  }
  return files;
}

export async function prepareWord(bytes: Uint8Array): Promise<Prepared> {
  const files = await unpack(bytes);
  const [numbering, styles] = ['word/numbering.xml', 'word/styles.xml'].map((path) => {
    const file = files.get(path);
    return file && parseXml(file.input);
  });
  const labelOf = numbering && labeller(numbering, styles);
  let [isPartial, hasChanges] = [false, false];
  for (const [path, file] of files) {
    if (!TEXT_PART.test(path)) continue;
    const text = new TextDecoder().decode(file.input);
    isPartial ||= LEFT_OUT.test(text);
    hasChanges ||= TRACKED.test(text);
    if (!labelOf) continue;
    const part = parseXml(file.input);
    writeLabels(part, labelOf);
    file.input = new TextEncoder().encode(new XMLSerializer().serializeToString(part));
  }
  return { arrayBuffer: await downloadZip(files.values()).arrayBuffer(), isPartial, hasChanges };
}
