// What the sheets of an .xlsx file share (ECMA-376).
import { Fault } from '../../../source/bytes/fault.ts';
import { accounted } from '../ooxml/accounted.ts';
import type { LeftOut } from '../ooxml/left-out.ts';
import { accountForLinks, linksOf, mainPathOf } from '../ooxml/links.ts';
import { namesOf } from '../ooxml/namespaces.ts';
import type { Part, Parts } from '../ooxml/parts.ts';
import { isTrue, type Reader } from '../ooxml/reader.ts';
import { readAllXml } from '../ooxml/xml.ts';
import {
  LOOK_ELEMENTS,
  type RichText,
  richTextReader,
  TEXT_ELEMENTS,
  unescaped,
} from './rich-text.ts';
import { readStyles, type Style } from './styles.ts';

const MAX_STRINGS_BYTES = 256 * 2 ** 20;

/** After the first line: settings, and the sources of values that the cells have too. */
const PART_KINDS =
  namesOf(`worksheet chartsheet dialogsheet xlMacrosheet xlIntlMacrosheet sharedStrings styles person
  theme calcChain connections customXml externalLink pivotCacheDefinition slicerCache timelineCache
  powerPivotData sheetMetadata rdRichValue rdRichValueStructure rdRichValueTypes rdArray richStyles
  richValueRel rdRichValueWebImage rdSupportingPropertyBag rdSupportingPropertyBagStructure
  FeaturePropertyBag revisionHeaders usernames volatileDependencies workbookmetadata xmlMaps
  vbaProject attachedToolbars`);
const OF_WORKBOOK = {
  read: namesOf('workbook workbookPr sheets sheet'),
  meaningless: namesOf(`fileVersion fileSharing workbookProtection bookViews functionGroups
    externalReferences definedNames calcPr oleSize customWorkbookViews pivotCaches smartTagPr
    smartTagTypes webPublishing fileRecoveryPr webPublishObjects extLst ?:absPath ?:revisionPtr`),
};
const OF_STRINGS = {
  read: namesOf(`sst si ${TEXT_ELEMENTS}`),
  meaningless: namesOf(`extLst ${LOOK_ELEMENTS}`),
};

export interface Tab {
  name: string;
  isHidden: boolean;
}

export interface Workbook {
  /** Hidden ones come last. */
  sheets: (Tab & { path: string })[];
  strings: RichText[];
  styles: Style[];
  /** Its days count from 1904, as on old Macs. */
  isFrom1904: boolean;
  /** The part with the authors of comments. */
  people?: Part;
}

async function readStrings(part: Part | undefined, leftOut: LeftOut): Promise<RichText[]> {
  if (part && part.size > MAX_STRINGS_BYTES) throw new Fault('unpackLimit', MAX_STRINGS_BYTES);
  const [strings, rich] = [[] as RichText[], richTextReader()];
  const close = (name: string): unknown =>
    name === 'si' ? strings.push(rich.take()) : rich.close(name);
  await readAllXml(part, accounted({ ...rich, close }, OF_STRINGS, leftOut.unknown));
  return strings;
}

export async function readWorkbook(parts: Parts, leftOut: LeftOut): Promise<Workbook> {
  const main = await mainPathOf(parts, 'xl/workbook.xml', leftOut);
  const links = await linksOf(parts, main);
  accountForLinks(links, PART_KINDS, leftOut);
  const partOf = (wanted: string): Part | undefined =>
    parts.get(links.find(({ kind }) => kind === wanted)?.path ?? '');
  const sheets: Workbook['sheets'] = [];
  let isFrom1904 = false;
  const reader: Reader = {
    open(name, attributes) {
      if (name === 'workbookPr') isFrom1904 = isTrue(attributes.date1904);
      if (name === 'sheet')
        sheets.push({
          name: unescaped(attributes.name ?? ''),
          isHidden: /hidden/i.test(attributes.state ?? ''),
          path: links.find(({ id }) => id === attributes['r:id'])?.path ?? '',
        });
    },
  };
  await readAllXml(parts.get(main), accounted(reader, OF_WORKBOOK, leftOut.unknown));
  if (!sheets.length) throw new Fault('damaged');
  return {
    sheets: sheets.sort((a, b) => Number(a.isHidden) - Number(b.isHidden)),
    isFrom1904,
    strings: await readStrings(partOf('sharedStrings'), leftOut),
    styles: await readStyles(partOf('styles'), isFrom1904, leftOut),
    people: partOf('person'),
  };
}
