import { expect, test } from '@playwright/test';
import { openSheet } from '../../client/features/office/excel/open-sheet.ts';
import { english } from '../../client/features/office/ooxml/messages.ts';
import { memorySource } from '../support/archives.js';
import { chartAt, commentOn, excelOf, part, row, stylesOf } from '../support/office.js';
import { tableOf, upwards } from '../support/sheets.js';

async function open(rows, options) {
  const { read } = memorySource('a', await excelOf(rows, options));
  return tableOf(() => openSheet(read, '', english, () => {}));
}

async function cellFrom(xml, options) {
  const { rows } = await (await open([row(['<c s="9"><v>0</v></c>', xml])], options))({
    hasHeader: false,
  });
  return rows[0].cells[1] ?? { text: '' };
}

const FROM_1904 = '<workbookPr date1904="1"/>';

// The format, the cell's type and value, its text, and what the workbook says.
for (const [format, type, value, text, book] of [
  [0, 'n', '0.30000000000000004', '0.3'],
  [5, 'n', -4321.5, '($4,322)'],
  [8, 'n', -4321.5, '($4,321.50)'],
  [41, 'n', -4321.5, '(4,322)'],
  [44, 'n', 4321.5, '$4,321.50'],
  [14, 'n', 45352, '2024-03-01'],
  [31, 'n', 45352, '2024-03-01'],
  [55, 'n', 0.5625, '13:30:00'],
  [71, 'n', 45352, '2024-03-01'],
  ['[$-411]ggge"年"m"月"d"日"', 'n', 45352, '令和6年3月1日'],
  ['#,##0.00 [$€-40C]', 'n', 4321.5, '4,321.50 €'],
  [';;;', 'n', 5, ''],
  [';;;', 'str', 'secret', ''],
  ['"Mr. "@', 'str', 'Smith', 'Mr. Smith'],
  [43, 'str', 'total', 'total'],
  [14, 'd', '2024-03-01T00:00:00Z', '2024-03-01'],
  [0, 'd', '2024-03-01T13:30:00', '2024-03-01 13:30:00'],
  ['mmmm', 'n', 43890, 'March', FROM_1904],
  ['[h]:mm', 'n', 1.5, '36:00', FROM_1904],
  ['h:mm', 'n', -0.25, '-6:00', FROM_1904],
  [0, 'str', 'a_x000d_\nb_x005F_x0041_', 'a\nb_x0041_'],
])
  test(`Excel: ${JSON.stringify(value)} in the format ${format}`, async () => {
    const cell = await cellFrom(`<c t="${type}"><v>${value}</v></c>`, {
      styles: stylesOf([format]),
      book,
    });
    expect([cell.text, cell.note]).toEqual([text, undefined]);
  });

for (const [xml, format, text, name] of [
  ['<c><v>12</v></c>', '[DBNum1]0', '12', 'number format ([DBNum1]0)'],
  ['<c><v>12</v></c>', 150, '12', 'number format (150)'],
  ['<c><v>45352</v></c>', '[$-404]e/m/d', '2024-03-01', 'number format ([$-404]e/m/d)'],
  ['<c><f>A1/B1</f></c>', 0, '=A1/B1', 'calculated value (B1)'],
  ['<c><f t="shared" si="0"/></c>', 0, '=…', 'calculated value (B1)'],
  ['<c><v>1</v><new:unit/></c>', 0, '1', 'unknown part (unit)'],
  ['<c t="s"><v>9</v></c>', 0, '?', 'damaged part (B1)'],
])
  test(`Excel marks a cell for: ${name}, ${text}`, async () => {
    expect(await cellFrom(xml, { styles: stylesOf([format]) })).toMatchObject({
      text,
      note: `Left out: ${name}.`,
    });
  });

test('a string counts once, and keeps its symbols and its raised and struck parts', async () => {
  expect((await cellFrom('<c t="inlineStr"><v>abc</v><is><t>abc</t></is></c>')).text).toBe('abc');
  const piece = (text, look) => `<r><rPr>${look}</rPr><t>${text}</t></r>`;
  const runs =
    piece('m', '<rFont val="Symbol"/>') +
    piece('m', '<strike/>') +
    piece('2', '<vertAlign val="superscript"/>');
  expect((await cellFrom(`<c t="inlineStr"><is>${runs}</is></c>`)).runs).toEqual([
    { text: 'µ' },
    { text: 'm', isStruck: true },
    { text: '2', position: 'sup' },
  ]);
});

test('alternatives among the styles count as one style', async () => {
  const choice =
    '<mc:AlternateContent><mc:Choice Requires="new"><xf numFmtId="2"/></mc:Choice><mc:Fallback><xf numFmtId="1"/></mc:Fallback></mc:AlternateContent>';
  const styles = `<cellXfs>${choice}<xf numFmtId="9"/></cellXfs>`;
  expect((await cellFrom('<c s="1"><v>0.5</v></c>', { styles })).text).toBe('50%');
});

const SALES = [row(['Region', 'Sold']), row(['North', 5]), row(['<c/>', 7]), row(['South', 6])];

test('a merged cell belongs to each of its rows', async () => {
  const show = await open(SALES, { after: '<mergeCells><mergeCell ref="A2:A3"/></mergeCells>' });
  const { texts, rows } = await show({ filter: 'north' });
  expect(texts).toEqual([
    ['North', '5'],
    ['North', '7'],
  ]);
  expect(rows[1].cells[0]).toMatchObject({ isRepeated: true, note: 'Merged with A2' });
});

test('hidden rows and columns are marked, and comments and links are notes', async () => {
  const url = 'https://example.invalid/caf%E9';
  const show = await open([...SALES, row(['West', 1], 'hidden="1"')], {
    before: '<cols><col min="2" max="2" hidden="1"/></cols>',
    after: `<hyperlinks><hyperlink ref="A2" r:id="${url}"/></hyperlinks>`,
    others: { 'c.xml': commentOn('B9', 'Ask again'), [url]: ['hyperlink'] },
  });
  const { rows, columns, shape } = await show();
  expect(rows.map(({ isHidden }) => isHidden)).toEqual([false, false, false, true, false]);
  expect(columns.map(({ isHidden }) => isHidden)).toEqual([false, true]);
  expect([rows[0].cells[0].note, rows[4].cells[1].note]).toEqual([url, 'Ask again']);
  expect(shape.notices).toEqual([english.hiddenAreHatched, english.notesInCorners]);
});

test('what floats over a sheet, or is on no list, is named', async () => {
  const show = await open(SALES, {
    after:
      '<conditionalFormatting/><headerFooter><oddFooter>&amp;CSecret</oddFooter></headerFooter><new:layer/>',
    others: {
      'd.xml': chartAt(1, 2),
      'n.xml': ['hologram', '<a/>'],
      'c.xml': ['comments', '<broken'],
    },
  });
  const { shape, rows } = await show();
  expect(shape.notices[0]).toBe(
    'Left out: unknown part (hologram, layer), damaged part (comments), conditional formatting, page header or footer, chart (B2).',
  );
  expect(rows[0].cells[1].note).toBe('Left out: chart (B2).');
  const chartSheet = await open([], {
    sheet: part('chartsheet', '<drawing/>'),
    others: { 'd.xml': chartAt(0, 1) },
  });
  expect((await chartSheet()).shape.notices).toEqual(['Left out: chart (A1).']);
});

test('empty cells cost nothing', async () => {
  const rows = Array.from({ length: 2000 }, (_, at) =>
    row([at, `<c r="XFD${at + 1}"><v>${-at}</v></c>`]),
  );
  const { names, texts } = await (await open(rows))(upwards(16_383));
  expect([names, texts.length, texts[0]]).toEqual([['A', 'XFD'], 2000, ['1999', '-1999']]);
});

test('a column sorts by its stored values, whatever its format shows', async () => {
  const days = [45_400, 45_352, 44_000.5].map((value) => row([`<c s="1"><v>${value}</v></c>`]));
  const show = await open([row(['Due']), row(['soon']), ...days], {
    styles: stylesOf([0, 'mmmm']),
  });
  const { texts, columns, arranged } = await show(upwards());
  expect([texts.flat(), columns[0].decision.type, arranged.misfits]).toEqual([
    ['June', 'March', 'April', 'soon'],
    'date',
    1,
  ]);
});

test('among stored numbers, those typed as text sort by value if they have only one', async () => {
  const sorted = async (...cells) =>
    (
      await (
        await open([['Sum'], [5], [2000], ...cells].map((each) => row(each)))
      )(upwards())
    ).texts.flat();
  expect(await sorted(['(7.25)'], [' 12'])).toEqual(['(7.25)', '5', ' 12', '2000']);
  expect(await sorted(['1.250'])).toEqual(['5', '2000', '1.250']);
});

test('a debt that only its colour tells from a credit is red, and has its sign in a note', async () => {
  const inFormat = (format) => cellFrom('<c><v>-900</v></c>', { styles: stylesOf([format]) });
  expect(await inFormat('0.00;[Red]0.00')).toEqual({
    text: '900.00',
    runs: [{ text: '900.00', isRed: true }],
    note: '−900.00',
  });
  expect((await inFormat('"+"0;[Red]0')).note).toBe('−900');
  expect(await inFormat('0.00;[Red](0.00)')).toEqual({ text: '(900.00)' });
});

test('a cell that is merged across marks the cells that it covers, and names their columns', async () => {
  const rows = [row(['Item', 'Sold', '<c/>']), row(['Pot', 9, '<c/>']), row(['Cup', 1, 2])];
  const show = await open(rows, {
    after: '<mergeCells><mergeCell ref="B1:C1"/><mergeCell ref="B2:C2"/></mergeCells>',
  });
  const shown = await show();
  expect(shown.names).toEqual(['Item', 'Sold', 'Sold']);
  expect(shown.rows[0].cells[2]).toEqual({ text: '', note: 'Merged with B2', isRepeated: true });
});

test('a declared table beside a list takes none of its records', async () => {
  const rows = [
    row(['Name', 'Debt']),
    row(['Al', 900]),
    row(['Bo', 7, '<c/>', 'Rate']),
    row(['Cy', 5, '<c/>', 2]),
  ];
  const show = await open(rows, { others: { 't.xml': ['table', '<table ref="D3:D4"/>'] } });
  expect((await show()).texts.map(([name]) => name)).toEqual(['Al', 'Bo', 'Cy']);
});
