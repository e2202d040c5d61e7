// The parts of a Word file, and the state that its readers share.
import type { ByteSource } from '../../../source/bytes/byte-source.ts';
import { concat } from '../../../source/bytes/chunks.ts';
import { Fault } from '../../../source/bytes/fault.ts';
import { LeftOut } from '../ooxml/left-out.ts';
import { accountForLinks, type Link, linksOf, mainPathOf } from '../ooxml/links.ts';
import type { Words } from '../ooxml/messages.ts';
import { type Parts, partsOf } from '../ooxml/parts.ts';
import {
  childAt,
  childrenNamed,
  type Element,
  emptyElement,
  readTree,
  valueAt,
} from '../ooxml/tree.ts';
import { PART_KINDS } from './elements.ts';
import { Styles } from './styles.ts';

const MAX_UNPACKED_BYTES = 128 * 2 ** 20;
const WITH_TEXT = /^(?:header|footer|footnotes|endnotes|comments)$/;
const SYMBOL_CHARSET = '02';

/** A part that has paragraphs. */
export interface TextPart {
  root: Element;
  links: Map<string | undefined, Link>;
}

export interface WordFile {
  main: TextPart;
  /** Headers, footers, notes and comments, by the links of the main part. */
  others: Map<Link, TextPart>;
  /** By path. */
  pictures: Map<string, Uint8Array>;
  /** The roots of the data that content controls may show. */
  data: Element[];
  styles: Styles;
  numbering: Element;
  settings: Element;
  /** Those that the file itself declares as such. */
  symbolFonts: Set<string | undefined>;
  leftOut: LeftOut;
}

async function boundedParts(bytes: Uint8Array): Promise<Parts> {
  const read: ByteSource['read'] = async (start, length) => ({
    bytes: bytes.subarray(start).subarray(0, length),
    size: bytes.length,
  });
  const parts = await partsOf(read);
  if ([...parts.values()].reduce((sum, { size }) => sum + size, 0) > MAX_UNPACKED_BYTES)
    throw new Fault('unpackLimit', MAX_UNPACKED_BYTES);
  return parts;
}

async function picturesOf(parts: Parts, links: Link[]): Promise<WordFile['pictures']> {
  const pictures: WordFile['pictures'] = new Map();
  for (const { kind, path } of links) {
    const part = kind === 'image' && !pictures.has(path) && parts.get(path);
    if (!part) continue;
    const chunks: Uint8Array[] = [];
    for await (const chunk of part.chunks()) chunks.push(chunk.slice());
    pictures.set(path, concat(chunks));
  }
  return pictures;
}

export async function openWordFile(bytes: Uint8Array, words: Words): Promise<WordFile> {
  const [parts, leftOut] = [await boundedParts(bytes), new LeftOut(words)];
  const allLinks: Link[] = [];
  async function textPartAt(path: string): Promise<TextPart> {
    const links = await linksOf(parts, path);
    accountForLinks(links, PART_KINDS, leftOut);
    for (const link of links) allLinks.push(link);
    return {
      root: await readTree(parts.get(path)),
      links: new Map(links.map((link) => [link.id, link])),
    };
  }
  const main = await textPartAt(await mainPathOf(parts, 'word/document.xml', leftOut));
  if (!childAt(main.root, 'body')) throw new Fault('damaged');
  const links = [...main.links.values()];
  const treeOf = (wanted: string): Promise<Element> =>
    readTree(
      parts.get(
        links.find(({ kind }) => kind === wanted)?.path ?? `word/${wanted.toLowerCase()}.xml`,
      ),
    );

  const others: WordFile['others'] = new Map();
  const byPath = new Map<string, TextPart>();
  for (const link of links.filter(({ kind }) => WITH_TEXT.test(kind))) {
    if (!parts.has(link.path)) leftOut.add('partDamaged', link.kind);
    byPath.set(link.path, byPath.get(link.path) ?? (await textPartAt(link.path)));
    others.set(link, byPath.get(link.path) as TextPart);
  }
  const dataPaths = new Set(
    links.filter(({ kind }) => kind === 'customXml').map(({ path }) => path),
  );
  const data: Element[] = [];
  // Such a part may be anything. Without it, a control shows the text that it has stored.
  for (const path of [...dataPaths, 'docprops/core.xml', 'docprops/app.xml'])
    data.push(await readTree(parts.get(path)).catch(() => emptyElement()));
  const fonts = childrenNamed(await treeOf('fontTable'), 'font');
  return {
    ...{ main, others, data, leftOut },
    pictures: await picturesOf(parts, allLinks),
    styles: new Styles(await treeOf('styles')),
    numbering: await treeOf('numbering'),
    settings: await treeOf('settings'),
    symbolFonts: new Set(
      fonts
        .filter((font) => valueAt(font, 'charset') === SYMBOL_CHARSET)
        .map((font) => font.attributes.name),
    ),
  };
}
