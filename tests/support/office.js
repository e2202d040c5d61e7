// Small Word and Excel files, from the XML that matters to a test.
import { downloadZip } from 'client-zip';

const OOXML = 'http://schemas.openxmlformats.org';
const WORD = 'http://schemas.microsoft.com/office/word';
const NAMESPACES = Object.entries({
  w: `${OOXML}/wordprocessingml/2006/main`,
  r: `${OOXML}/officeDocument/2006/relationships`,
  m: `${OOXML}/officeDocument/2006/math`,
  mc: `${OOXML}/markup-compatibility/2006`,
  a: `${OOXML}/drawingml/2006/main`,
  c: `${OOXML}/drawingml/2006/chart`,
  wp: `${OOXML}/drawingml/2006/wordprocessingDrawing`,
  xdr: `${OOXML}/drawingml/2006/spreadsheetDrawing`,
  w14: `${WORD}/2010/wordml`,
  wps: `${WORD}/2010/wordprocessingShape`,
  x14: 'http://schemas.microsoft.com/office/spreadsheetml/2009/9/main',
  v: 'urn:schemas-microsoft-com:vml',
  new: 'urn:example:future',
})
  .map(([prefix, uri]) => `xmlns:${prefix}="${uri}"`)
  .join(' ');

export const part = (root, content) => `<${root} ${NAMESPACES}>${content}</${root}>`;

export const zipOf = async (parts) =>
  Buffer.from(
    await downloadZip(
      Object.entries(parts).map(([name, input]) => ({ name, input })),
    ).arrayBuffer(),
  );

/** Each link is `[kind, target]`, and has its target as its id. */
const linksOf = (links) =>
  `<Relationships>${links
    .map(([kind, target]) => {
      const mode = target.includes(':') ? ' TargetMode="External"' : '';
      return `<Relationship Id="${target}" Type="x/${kind}" Target="${target}"${mode}/>`;
    })
    .join('')}</Relationships>`;

/** `others` has `[kind, content]` by name. A URL has no content. */
function linked(folder, owner, others) {
  const entries = Object.entries(others);
  return {
    [`${folder}/_rels/${owner}.rels`]: linksOf(entries.map(([name, [kind]]) => [kind, name])),
    ...Object.fromEntries(
      entries.filter(([, [, own]]) => own).map(([name, [, own]]) => [`${folder}/${name}`, own]),
    ),
  };
}

export const wordOf = (body, others = {}) =>
  zipOf({
    'word/document.xml': part('w:document', `<w:body>${body}</w:body>`),
    ...linked('word', 'document.xml', others),
  });

export const run = (text, look = '') =>
  `<w:r><w:rPr>${look}</w:rPr><w:t xml:space="preserve">${text}</w:t></w:r>`;
export const paragraph = (content, properties = '') =>
  `<w:p><w:pPr>${properties}</w:pPr>${content}</w:p>`;

/** A number becomes a number's cell, a text a text's, and XML stays. */
function cellOf(cell) {
  if (typeof cell === 'number') return `<c><v>${cell}</v></c>`;
  return cell.startsWith('<') ? cell : `<c t="inlineStr"><is><t>${cell}</t></is></c>`;
}

export const row = (cells, attributes = '') =>
  `<row ${attributes}>${cells.map(cellOf).join('')}</row>`;

/** Each of `formats` is the style of its index: a built-in format's number, or a code. */
export function stylesOf(formats) {
  const idOf = (format, at) => (typeof format === 'number' ? format : 200 + at);
  const own = formats.map((code, at) =>
    typeof code === 'number' ? '' : `<numFmt numFmtId="${200 + at}" formatCode='${code}'/>`,
  );
  const styles = formats.map((format, at) => `<xf numFmtId="${idOf(format, at)}"/>`);
  return `<numFmts>${own.join('')}</numFmts><cellXfs>${styles.join('')}</cellXfs>`;
}

/** A workbook of one sheet. `before` and `after` stand around its rows. */
export const excelOf = (
  rows,
  { before = '', after = '', styles = '', book = '', others = {}, sheet } = {},
) =>
  zipOf({
    'xl/workbook.xml': part(
      'workbook',
      `${book}<sheets><sheet name="One" r:id="sheet.xml"/></sheets>`,
    ),
    ...linked('xl', 'workbook.xml', {
      'sheet.xml': [
        'worksheet',
        sheet ?? part('worksheet', `${before}<sheetData>${rows.join('')}</sheetData>${after}`),
      ],
      'styles.xml': ['styles', part('styleSheet', styles)],
    }),
    ...linked('xl', 'sheet.xml', others),
  });

export const chartAt = (column, number) => [
  'drawing',
  part(
    'xdr:wsDr',
    `<xdr:oneCellAnchor><xdr:from><xdr:col>${column}</xdr:col><xdr:row>${number - 1}</xdr:row></xdr:from><c:chart/></xdr:oneCellAnchor>`,
  ),
];

export const commentOn = (cell, text) => [
  'comments',
  part(
    'comments',
    `<commentList><comment ref="${cell}"><text><r><t>${text}</t></r></text></comment></commentList>`,
  ),
];
