import { madeBy } from '../support/archives.js';
import { fixture } from '../support/fixtures.js';
import {
  chartAt,
  commentOn,
  excelOf,
  part,
  row as rowOf,
  run,
  wordOf,
  zipOf,
} from '../support/office.js';
import {
  button,
  entry,
  expectAccessible,
  member,
  openSite,
  savedBy,
  visit,
} from '../support/page.js';
import { cells, column, sortButton } from '../support/table.js';
import { expect, test } from '../support/test.js';

const files = { 'report.docx': fixture('report.docx'), 'sales.xlsx': fixture('sales.xlsx') };

test('a spreadsheet shows its cells as LibreOffice does, with a tab for each sheet', async ({
  page,
}) => {
  await openSite(page, '/', { files });
  await entry(page, 'sales.xlsx').click();
  await expect
    .poll(() => cells(page))
    .toEqual([
      ['Item', 'Sold', 'Price', 'Tax', 'Total'],
      ['Kiln', '01.03.2024', '1200', '19.0%', '1,428.00'],
      ['Clay <b>', '24.12.2023', '9.5', '7.5%', '10.21'],
      ['Glasur für Töpfe', '15.01.2024', '80', '0.0%', '#DIV/0!'],
    ]);
  await expectAccessible(page);
  await sortButton(page, 'Sold').click();
  await expect(column(page, 2)).toHaveText(['24.12.2023', '15.01.2024', '01.03.2024']);

  await page.getByRole('tab', { name: 'Staff & hours' }).click();
  await expect(column(page, 2)).toHaveText(['0.3']);
  await page.reload();
  await expect(column(page, 2)).toHaveText(['0.3']);
  await page.getByRole('tab', { selected: true }).press('ArrowRight');
  await expect(page.getByRole('tab', { name: 'Empty' })).toBeFocused();
  await expect(page.getByText('No rows')).toBeVisible();
  expect(
    await savedBy(page, () =>
      button(page, 'Download')
        .or(page.getByRole('link', { name: 'Download' }))
        .click(),
    ),
  ).toMatchObject({ name: 'sales.xlsx', bytes: files['sales.xlsx'] });
});

test('a Word file is prose with headings, lists, a table and a picture, and runs nothing', async ({
  page,
}) => {
  await openSite(page, '/', { files });
  await entry(page, 'report.docx').click();
  const prose = page.locator('dialog .prose');
  await expect(prose.locator('h1, h2')).toHaveText(['Kiln report', 'Steps']);
  await expect(prose.locator('ol li')).toHaveText(['1. Dry', '2. Fire']);
  await expect(prose.locator('ul li')).toHaveText(['Clay']);
  await expect(prose.locator('td')).toHaveText(['Cone', 'Heat', '6', '1222 °C']);
  await expect(prose.locator('strong')).toHaveText('hot');
  await expect(prose.locator('canvas')).toHaveJSProperty('width', 60);
  await expect(prose).toContainText('<script>ran=1</script>');
  await prose.getByText('Press here').click();
  expect(await page.evaluate('window.ran')).toBeUndefined();
  await expectAccessible(page);
});

test('"Show as archive" and links to members keep the view of the zip', async ({ page }) => {
  const site = await openSite(page, '/?preview=report.docx', { files });
  await button(page, 'Show as archive').click();
  await page.reload();
  await member(page, 'word').click();
  await member(page, 'document.xml').click();
  await expect(page.locator('dialog pre')).toContainText('Kiln report');
  await visit(page, `${site.origin}/?preview=sales.xlsx&member=xl/workbook.xml`);
  await expect(page.locator('dialog pre')).toContainText('Staff &amp; hours');
  await button(page, 'Show as document').click();
  await expect(column(page, 1).first()).toHaveText('Kiln');
});

test('other office files stay archives, and their control says so', async ({ page }) => {
  const zip = madeBy('zip -q $OUT mimetype', { mimetype: 'x' });
  await openSite(page, '/', { files: { 'a.epub': zip, 'b.pptx': zip, 'c.odt': zip } });
  for (const name of ['a.epub', 'b.pptx', 'c.odt']) {
    await button(page, `Show ${name} as archive`).click();
    await member(page, 'mimetype').waitFor();
    await button(page, 'Close').click();
    await expect(page.getByRole('dialog')).toHaveCount(0);
  }
});

test('an office file that cannot be read names its cause', async ({ page }) => {
  const locked = Buffer.concat([Buffer.from('d0cf11e0a1b11ae1', 'hex'), Buffer.alloc(4000)]);
  const bad = {
    'a.xlsx': locked,
    'a.docx': locked,
    'b.xlsx': files['sales.xlsx'].subarray(0, 3000),
  };
  const site = await openSite(page, '/', { files: bad });
  for (const [name, cause] of Object.entries({
    'a.xlsx': 'encrypted',
    'a.docx': 'encrypted',
    'b.xlsx': 'cut off',
  })) {
    await visit(page, `${site.origin}/?preview=${name}`);
    await expect(page.getByRole('alert')).toContainText(cause);
  }
});

const numberedWord = (body, numbering, styles) =>
  wordOf(body, {
    'numbering.xml': ['numbering', part('w:numbering', numbering)],
    'styles.xml': ['styles', part('w:styles', styles)],
  });

test('lists and headings have the numbers that Word gives them', async ({ page }) => {
  const level = (at, format, pattern) =>
    `<w:lvl w:ilvl="${at}"><w:start w:val="1"/><w:numFmt w:val="${format}"/><w:lvlText w:val="${pattern}"/></w:lvl>`;
  const list = (id, definition, more = '') =>
    `<w:num w:numId="${id}"><w:abstractNumId w:val="${definition}"/>${more}</w:num>`;
  const numbered = (id, at) => `<w:numPr><w:ilvl w:val="${at}"/><w:numId w:val="${id}"/></w:numPr>`;
  const paragraph = (properties) => `<w:p><w:pPr>${properties}</w:pPr>${run('x')}</w:p>`;
  const item = (id, at) => paragraph(numbered(id, at));
  const heading = (depth) => paragraph(`<w:pStyle w:val="Heading${depth}"/>`);
  const style = (depth) =>
    `<w:style w:type="paragraph" w:styleId="Heading${depth}"><w:name w:val="heading ${depth}"/><w:pPr>${numbered(3, depth - 1)}</w:pPr></w:style>`;
  const body = [heading(1), item(1, 0), item(1, 1), item(1, 1), heading(2), item(1, 0), item(1, 1)];
  const word = await numberedWord(
    [...body, heading(1), heading(2), item(2, 0), item(2, 0)].join(''),
    `<w:abstractNum w:abstractNumId="0">${level(0, 'decimal', '%1.')}${level(1, 'lowerLetter', '(%2)')}</w:abstractNum>
    <w:abstractNum w:abstractNumId="1">${level(0, 'upperRoman', '%1')}${level(1, 'decimal', '%1.%2')}</w:abstractNum>
    ${list(1, 0)}${list(2, 0, '<w:lvlOverride w:ilvl="0"><w:startOverride w:val="7"/></w:lvlOverride>')}${list(3, 1)}`,
    style(1) + style(2),
  );
  await openSite(page, '/?preview=a.docx', { files: { 'a.docx': word } });
  const prose = page.locator('dialog .prose');
  await expect(prose).toHaveText('I x1. x(a) x(b) xI.1 x2. x(a) xII xII.1 x7. x8. x');
  await expect(prose.locator('li').first()).toHaveCSS('list-style-type', 'none');
});

test('a Word file marks what it leaves out, and says that it has tracked changes or nothing', async ({
  page,
}) => {
  const site = await openSite(page, '/', {
    files: {
      'a.docx': await wordOf(`<w:p>${run('So ')}<m:oMath/></w:p>`),
      'b.docx': await wordOf(`<w:p><w:ins w:id="1">${run('x')}</w:ins></w:p>`),
      'c.docx': await wordOf('<w:p/>'),
    },
  });
  const status = page.locator('dialog .part [role=status]');
  await entry(page, 'a.docx').click();
  await expect(status).toHaveText(
    'Some parts of this document cannot be shown. Left out: equation.',
  );
  await expect(page.locator('dialog .prose')).toHaveText('So [equation]');
  await expect(page.getByText('[equation]')).toHaveCSS('border-top-style', 'dashed');
  await expectAccessible(page);
  for (const [name, remark] of [
    ['b.docx', 'Tracked changes are shown as accepted.'],
    ['c.docx', 'This document is empty.'],
  ]) {
    await visit(page, `${site.origin}/?preview=${name}`);
    await expect(status).toHaveText(remark);
  }
});

test('a long sheet shows its merges, hidden rows and comments, and names its chart', async ({
  page,
}) => {
  const rest = Array.from({ length: 40_000 }, (_, at) => rowOf([`South ${at}`, at]));
  const rows = [
    rowOf(['Region', 'Sold']),
    rowOf(['North', 5]),
    rowOf(['<c/>', 7], 'hidden="1"'),
    ...rest,
  ];
  const book = await excelOf(rows, {
    after: '<mergeCells><mergeCell ref="A2:A3"/></mergeCells>',
    others: { 'c.xml': commentOn('B2', 'Before tax'), 'd.xml': chartAt(7, 3) },
  });
  await openSite(page, '/', { files: { 'a.xlsx': book } });
  await entry(page, 'a.xlsx').click();
  await expect(column(page, 1).nth(1)).toHaveText('North');
  await page.getByLabel('Filter rows').fill('north');
  await expect(column(page, 2)).toHaveText(['5', '7']);
  await expect(page.locator('.data tbody tr').last()).toHaveAttribute(
    'title',
    'Hidden in the spreadsheet',
  );
  await expect(page.getByText('Left out: chart (H3).')).toBeVisible();
  await column(page, 2).first().click();
  await expect(page.getByText('Before tax')).toBeVisible();
  await expectAccessible(page);
});

test("a sheet's declared table gives its header, and a hidden sheet is marked and comes last", async ({
  page,
}) => {
  const row = (number, ...texts) =>
    `<row r="${number}">${texts.map((text) => `<c t="inlineStr"><is><t>${text}</t></is></c>`).join('')}</row>`;
  const link = (id, kind, target) =>
    `<Relationship Id="${id}" Type="x/${kind}" Target="${target}"/>`;
  const book = await zipOf({
    'xl/workbook.xml':
      '<workbook xmlns:r="r"><sheet name="Old" state="hidden" r:id="a"/><sheet name="Now" r:id="b"/></workbook>',
    'xl/_rels/workbook.xml.rels': `<r>${link('a', 'worksheet', 'a.xml')}${link('b', 'worksheet', 'b.xml')}</r>`,
    'xl/_rels/b.xml.rels': `<r>${link('t', 'table', 't.xml')}</r>`,
    'xl/a.xml': part('worksheet', row(1, 'then')),
    'xl/b.xml': part(
      'worksheet',
      row(1, 'Some', 'notes') + row(3, 'Item', 'Colour') + row(4, 'Pot', 'red'),
    ),
    'xl/t.xml': '<table ref="A3:B4"/>',
  });
  await openSite(page, '/?preview=a.xlsx', { files: { 'a.xlsx': book } });
  await expect(page.getByRole('tab')).toHaveText(['Now', /^.?Old.? \(hidden\)$/]);
  await expect
    .poll(() => cells(page))
    .toEqual([
      ['Item', 'Colour'],
      ['Pot', 'red'],
    ]);
  await page.getByRole('tab').last().click();
  await expect(column(page, 1)).toHaveText(['then']);
});

test('a very long paragraph in both directions is laid out in pieces', async ({ page }) => {
  const word = await wordOf(`<w:p>${run(`${'مرحبا word '.repeat(60_000)}end`)}</w:p>`);
  await openSite(page, '/?preview=a.docx', { files: { 'a.docx': word } });
  await expect(page.locator('dialog .prose p > .section').last()).toContainText('word end');
});

test('a link to a sheet that is gone says so, and a low screen has room for rows', async ({
  page,
}) => {
  await page.setViewportSize({ width: 740, height: 360 });
  await openSite(page, '/?preview=sales.xlsx&sheet=gone', { files });
  await expect(page.getByRole('alert')).toContainText('so the first one is shown');
  await expect(column(page, 1).nth(1)).toBeInViewport();
});
