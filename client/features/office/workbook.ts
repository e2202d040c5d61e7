// What the sheets of an .xlsx file share (ECMA-376). No library for it gives number formats and streams.
import { Fault } from '../../source/bytes/fault.ts';
import type { Part } from './parts.ts';
import { readAllXml } from './xml.ts';

const MAX_STRINGS_BYTES = 256 * 2 ** 20;

/** The formats that files name only by number. 14 and 22 follow the reader's system, and are ISO here. */
const BUILT_IN: Record<string, string> = {
  ...{
    1: '0',
    2: '0.00',
    3: '#,##0',
    4: '#,##0.00',
    9: '0%',
    10: '0.00%',
    11: '0.00E+00',
    12: '# ?/?',
    13: '# ??/??',
  },
  ...{
    14: 'yyyy-mm-dd',
    15: 'd-mmm-yy',
    16: 'd-mmm',
    17: 'mmm-yy',
    18: 'h:mm AM/PM',
    19: 'h:mm:ss AM/PM',
  },
  ...{
    20: 'h:mm',
    21: 'h:mm:ss',
    22: 'yyyy-mm-dd h:mm',
    45: 'mm:ss',
    46: '[h]:mm:ss',
    47: 'mm:ss.0',
    48: '##0.0E+0',
  },
  ...{
    37: '#,##0;(#,##0)',
    38: '#,##0;(#,##0)',
    39: '#,##0.00;(#,##0.00)',
    40: '#,##0.00;(#,##0.00)',
  },
  // Dates and times of East Asian versions.
  ...Object.fromEntries(
    [27, 28, 29, 30, 31, 34, 35, 36, 50, 51, 52, 53, 54, 55, 56, 57, 58].map((id) => [
      id,
      'yyyy-mm-dd',
    ]),
  ),
  ...{ 32: 'h:mm', 33: 'h:mm:ss' },
};

export interface Tab {
  name: string;
  isHidden: boolean;
}

export interface Workbook {
  /** Hidden ones come last. */
  sheets: (Tab & { path: string })[];
  strings: string[];
  /** By a cell's style. Undefined is "General". */
  formats: (string | undefined)[];
  /** Its days count from 1904, as on old Macs. */
  isFrom1904: boolean;
}

/** Control characters are written as `_x000D_`. */
export const unescaped = (text: string): string =>
  text.replace(/_x([\dA-F]{4})_/g, (_, code: string) =>
    String.fromCharCode(Number.parseInt(code, 16)),
  );

/** The parts that a part refers to. */
async function linksOf(
  parts: Map<string, Part>,
  path: string,
): Promise<{ id?: string; kind?: string; path: string }[]> {
  const links: Awaited<ReturnType<typeof linksOf>> = [];
  await readAllXml(parts.get(path.replace(/[^/]*$/, '_rels/$&.rels')), {
    open(_, { Id: id, Type: type, Target: target }) {
      if (!target || !URL.canParse(target, 'part:/')) return;
      const { pathname } = new URL(target, `part:/${path}`);
      links.push({
        id,
        kind: type?.split('/').at(-1),
        path: decodeURIComponent(pathname.slice(1)).toLowerCase(),
      });
    },
  });
  return links;
}

async function readStrings(part?: Part): Promise<string[]> {
  if (part && part.size > MAX_STRINGS_BYTES) throw new Fault('unpackLimit', MAX_STRINGS_BYTES);
  const strings: string[] = [];
  let [text, isText, isPhonetic] = ['', false, false];
  await readAllXml(part, {
    open(name) {
      isPhonetic ||= name === 'rPh';
      isText = name === 't' && !isPhonetic;
    },
    text(more) {
      if (isText) text += more;
    },
    close(name) {
      isText = false;
      isPhonetic &&= name !== 'rPh';
      if (name !== 'si') return;
      strings.push(unescaped(text));
      text = '';
    },
  });
  return strings;
}

async function readFormats(part?: Part): Promise<Workbook['formats']> {
  const [own, ids] = [new Map<string, string | undefined>(), [] as string[]];
  let list = '';
  await readAllXml(part, {
    open(name, { numFmtId: id = '0', formatCode }) {
      if (/^(?:numFmts|cellXfs|cellStyleXfs|dxfs)$/.test(name)) list = name;
      else if (name === 'numFmt' && list === 'numFmts') own.set(id, formatCode);
      else if (name === 'xf' && list === 'cellXfs') ids.push(id);
    },
  });
  return ids
    .map((id) => own.get(id) ?? BUILT_IN[id])
    .map((code) => (/^(?:general|@)$/i.test(code ?? '') ? undefined : code));
}

/** The number of the header's row, if the sheet declares one table and that has a header. */
export async function declaredHead(
  parts: Map<string, Part>,
  sheet: string,
): Promise<number | undefined> {
  const tables = (await linksOf(parts, sheet)).filter(({ kind }) => kind === 'table');
  let row: number | undefined;
  await readAllXml(tables.length === 1 ? parts.get(tables[0]?.path ?? '') : undefined, {
    open(name, { ref = '', headerRowCount }) {
      if (name === 'table' && headerRowCount !== '0') row = Number(/\d+/.exec(ref));
    },
  });
  return row;
}

export async function readWorkbook(parts: Map<string, Part>): Promise<Workbook> {
  const main =
    (await linksOf(parts, '')).find(({ kind }) => kind === 'officeDocument')?.path ??
    'xl/workbook.xml';
  const links = await linksOf(parts, main);
  const partOf = (fits: (link: (typeof links)[number]) => boolean): Part | undefined =>
    parts.get(links.find(fits)?.path ?? '');
  const book = { sheets: [] as Workbook['sheets'], isFrom1904: false };
  await readAllXml(parts.get(main), {
    open(name, attributes) {
      if (name === 'workbookPr') book.isFrom1904 ||= /^(?:1|true)$/.test(attributes.date1904 ?? '');
      const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
      if (name === 'sheet')
        book.sheets.push({
          name: unescaped(attributes.name ?? ''),
          isHidden: /hidden/i.test(attributes.state ?? ''),
          path: links.find((link) => link.id === id)?.path ?? '',
        });
    },
  });
  if (!book.sheets.length) throw new Fault('damaged');
  book.sheets.sort((a, b) => Number(a.isHidden) - Number(b.isHidden));
  return {
    ...book,
    strings: await readStrings(partOf(({ kind }) => kind === 'sharedStrings')),
    formats: await readFormats(partOf(({ kind }) => kind === 'styles')),
  };
}
