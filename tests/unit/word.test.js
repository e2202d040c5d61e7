import { expect, test } from '@playwright/test';
import { english } from '../../client/features/office/ooxml/messages.ts';
import { convert } from '../../client/features/office/word/convert.ts';
import { plainTextOf } from '../../client/features/office/word/markup.ts';
import { paragraph as p, part, run, wordOf } from '../support/office.js';

async function read(body, others) {
  const converted = await convert(await wordOf(body, others), english);
  return { ...converted, text: plainTextOf(converted.markup).trim() };
}

const inRun = (content) => `<w:r>${content}</w:r>`;
const sign = (type, inside = '') =>
  inRun(`<w:fldChar w:fldCharType="${type}">${inside}</w:fldChar>`);
const field = (instruction, { result, form = '' } = {}) =>
  sign('begin', `<w:ffData>${form}</w:ffData>`) +
  inRun(`<w:instrText>${instruction}</w:instrText>`) +
  (result === undefined ? '' : sign('separate') + result) +
  sign('end');
const control = (properties, content = '') =>
  `<w:sdt><w:sdtPr>${properties}</w:sdtPr><w:sdtContent>${content}</w:sdtContent></w:sdt>`;
const box = (value) => `<w14:checkbox><w14:checked w14:val="${value}"/></w14:checkbox>`;
const font = (name) => `<w:rFonts w:ascii="${name}" w:hAnsi="${name}"/>`;
const drawing = (content) =>
  inRun(
    `<w:drawing><wp:anchor><a:graphic><a:graphicData>${content}</a:graphicData></a:graphic></wp:anchor></w:drawing>`,
  );
const TEXT_BOX = drawing(
  `<wps:wsp><wps:txbx><w:txbxContent>${p(run('boxed'))}</w:txbxContent></wps:txbx></wps:wsp>`,
);

for (const [what, content, text] of [
  ['check boxes', control(box(1), run('☒')) + control(box(0), run('☐')) + control(box(1)), '☒☐☒'],
  [
    'old check boxes',
    ['<w:default w:val="0"/><w:checked/>', '<w:default w:val="1"/><w:checked w:val="0"/>']
      .map((state) => field('FORMCHECKBOX', { form: `<w:checkBox>${state}</w:checkBox>` }))
      .join(''),
    '☒☐',
  ],
  [
    'an old drop-down list',
    field('FORMDROPDOWN', {
      form: '<w:ddList><w:result w:val="1"/><w:listEntry w:val="red"/><w:listEntry w:val="blue"/></w:ddList>',
    }),
    'blue',
  ],
  [
    'a drop-down list',
    control(
      '<w:dropDownList w:lastValue="2"><w:listItem w:displayText="blue" w:value="2"/></w:dropDownList>',
    ),
    'blue',
  ],
  [
    'a simple field',
    `${run('Dear ')}<w:fldSimple w:instr="MERGEFIELD Name">${run('Ada')}</w:fldSimple>${run(',')}`,
    'Dear Ada,',
  ],
  [
    'a field in an instruction',
    sign('begin') +
      field('REF a', { result: run('no') }) +
      sign('separate') +
      run('yes') +
      sign('end'),
    'yes',
  ],
  [
    'a button and a symbol field',
    field('MACROBUTTON Go Press here') + field('SYMBOL 109 \\f "Symbol"') + field('XE "a"'),
    'Press hereµ',
  ],
  ['the font Symbol', run('5 ') + run('m', font('Symbol')) + run('g'), '5 µg'],
  [
    'Wingdings',
    run('þ\uf0a8', font('Wingdings')) + inRun('<w:sym w:font="Symbol" w:char="F0B3"/>'),
    '☑☐≥',
  ],
  [
    'tabs, breaks and hyphens',
    inRun('<w:t>a</w:t><w:ptab/><w:t>b</w:t><w:cr/><w:t>c</w:t><w:noBreakHyphen/><w:t>d</w:t>'),
    'a\tb\nc‑d',
  ],
  [
    'a text box without a fallback',
    `<mc:AlternateContent><mc:Choice Requires="wps">${TEXT_BOX}</mc:Choice></mc:AlternateContent>`,
    'boxed',
  ],
  [
    'a text box once',
    `<mc:AlternateContent><mc:Choice Requires="wps">${TEXT_BOX}</mc:Choice><mc:Fallback>${run('again')}</mc:Fallback></mc:AlternateContent>`,
    'boxed',
  ],
  [
    'a watermark',
    inRun('<w:pict><v:shape><v:textpath string="DRAFT"/></v:shape></w:pict>'),
    'DRAFT',
  ],
])
  test(`Word: ${what}`, async () => {
    expect(await read(p(content))).toMatchObject({ text, notice: '' });
  });

for (const [content, text, name] of [
  [
    run('a') + inRun('<new:thing><w:t>b</w:t></new:thing>') + run('c'),
    'a[unknown part (thing)]c',
    'unknown part (thing)',
  ],
  [run('a', '<new:upsideDown/>'), 'a[unknown part (upsideDown)]', 'unknown part (upsideDown)'],
  [
    '<mc:AlternateContent><mc:Choice Requires="new"><new:ink/></mc:Choice></mc:AlternateContent>',
    '[unknown part (ink)]',
    'unknown part (ink)',
  ],
  ['<m:oMath/>', '[equation]', 'equation'],
  [drawing('<c:chart/>'), '[chart]', 'chart'],
  [drawing('<wps:wsp/><wps:wsp/>'), '[shape]', 'shape'],
  [
    inRun('<w:pict><v:shape><v:imagedata r:id="a.emf"/></v:shape></w:pict>'),
    '[picture]',
    'picture',
  ],
  [field('SEQ Figure'), '[calculated value (SEQ)]', 'calculated value (SEQ)'],
  [run('ab', font('Marlett')), '[symbol (Marlett)]', 'symbol (Marlett)'],
  [run('900 ', '<w:vanish/>') + run('1,200 EUR'), '1,200 EUR', 'hidden text'],
  [run('a') + sign('begin') + run('b'), 'a\n[damaged part (fldChar)]', 'damaged part (fldChar)'],
])
  test(`Word marks and names: ${text}`, async () => {
    expect(await read(p(content))).toMatchObject({ text, notice: `Left out: ${name}.` });
  });

test('Word names a part of an unknown kind', async () => {
  const { notice } = await read(p(run('a')), { 'new.xml': ['hologram', '<a/>'] });
  expect(notice).toBe('Left out: unknown part (hologram).');
});

test('struck and raised text is drawn so, also by a style, and a style can hide text', async () => {
  const style = (id, look, more = '') =>
    `<w:style w:type="character" w:styleId="${id}">${more}<w:rPr>${look}</w:rPr></w:style>`;
  const styles =
    style('Old', '<w:dstrike/>') +
    style('Secret', '<w:vanish/>') +
    style('Heir', '', '<w:basedOn w:val="Secret"/>');
  const runs = [
    run('900', '<w:rStyle w:val="Old"/>'),
    run('x', '<w:rStyle w:val="Heir"/>'),
    run(' 10'),
    run('3', '<w:position w:val="6"/>'),
  ];
  const { markup } = await read(p(runs.join('')), {
    'styles.xml': ['styles', part('w:styles', styles)],
  });
  expect(markup).toBe('<p><s>900</s> 10<sup>3</sup></p>');
});

function listOf(format, items, pattern = '%1)', look = '') {
  const level = `<w:lvl w:ilvl="0"><w:start w:val="1"/><w:numFmt w:val="${format}"/><w:lvlText w:val="${pattern}"/><w:rPr>${look}</w:rPr></w:lvl>`;
  const rules = `<w:abstractNum w:abstractNumId="0">${level}</w:abstractNum><w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num>`;
  const body = items.map(([content, mark = '']) =>
    p(content, `<w:numPr><w:numId w:val="1"/></w:numPr><w:rPr>${mark}</w:rPr>`),
  );
  return read(body.join(''), { 'numbering2.xml': ['numbering', part('w:numbering', rules)] });
}

test('a list has its format, its own bullets, or a mark', async () => {
  const items = [[run('x')], [run('y')]];
  expect((await listOf('russianLower', items)).text).toBe('а) x\nб) y');
  expect((await listOf('chineseCounting', items)).text).toBe('一) x\n二) y');
  expect((await listOf('ordinal', items)).text).toBe('1st) x\n2nd) y');
  expect((await listOf('bullet', items, '\uf0fc', font('Wingdings'))).text).toBe('✓ x\n✓ y');
  expect((await listOf('bullet', items, '\uf0b7', font('Symbol'))).markup).toBe(
    '<ul><li>x</li><li>y</li></ul>',
  );
  expect((await listOf('bahtText', items)).text).toMatch(/^1\[number format \(bahtText\)\]\) x/);
});

test('an item that was moved or deleted gives up its number', async () => {
  const moved = (how) => [`<w:${how}>${run('first')}</w:${how}>`, `<w:${how}/>`];
  const shown = await listOf('decimal', [
    moved('moveFrom'),
    [run('second')],
    moved('del'),
    moved('moveTo'),
  ]);
  expect(shown).toMatchObject({ text: '1) second\n2) first', hasChanges: true });
});

test('a drop cap stays part of its word', async () => {
  expect((await read(p(run('O'), '<w:framePr w:dropCap="drop"/>') + p(run('nce')))).text).toBe(
    'Once',
  );
});

test('headers, footers, notes and comments are shown, and an unused header is not', async () => {
  const section =
    '<w:headerReference w:type="default" r:id="h.xml"/><w:headerReference w:type="first" r:id="unused.xml"/><w:footerReference w:type="default" r:id="f.xml"/>';
  const references = inRun('<w:footnoteReference w:id="7"/><w:commentReference w:id="0"/>');
  const { text, notice } = await read(
    `${p(run('Body') + references)}<w:sectPr>${section}</w:sectPr>`,
    {
      'h.xml': ['header', part('w:hdr', p(run('Confidential')))],
      'unused.xml': ['header', part('w:hdr', p(run('Old')))],
      'f.xml': ['footer', part('w:ftr', p(run('Valid until May')))],
      'n.xml': [
        'footnotes',
        part('w:footnotes', `<w:footnote w:id="7">${p(run('Net.'))}</w:footnote>`),
      ],
      'c.xml': [
        'comments',
        part('w:comments', `<w:comment w:id="0" w:author="A">${p(run('Why?'))}</w:comment>`),
      ],
    },
  );
  expect([notice, ...text.split('\n')]).toEqual([
    '',
    'Page headerConfidential',
    'Body[1][Comment 1]',
    '[1] Net.',
    '[Comment 1] A: Why?',
    'Page footerValid until May',
  ]);
});

test('a bound control shows its data, not what it last stored', async () => {
  const bound = control('<w:dataBinding w:xpath="/n:order[1]/n:total[1]"/><w:text/>', run('900'));
  const { text } = await read(p(bound), {
    'data.xml': ['customXml', '<order xmlns="urn:a"><total>1,200</total></order>'],
  });
  expect(text).toBe('1,200');
});

test('a table keeps its merges, and loses a deleted row', async () => {
  const cell = (text, properties = '') =>
    `<w:tc><w:tcPr>${properties}</w:tcPr>${p(run(text))}</w:tc>`;
  const rows = [
    cell('a', '<w:vMerge w:val="restart"/>') + cell('b', '<w:gridSpan w:val="2"/>'),
    `<w:trPr><w:del/></w:trPr>${cell('gone')}`,
    cell('', '<w:vMerge/>') + cell('c') + control('', cell('d')),
  ];
  const { markup } = await read(
    `<w:tbl>${rows.map((row) => `<w:tr>${row}</w:tr>`).join('')}</w:tbl>`,
  );
  expect(markup.replace(/<\/?p>/g, '')).toBe(
    '<table><tr><td rowspan="2">a</td><td colspan="2">b</td></tr><tr><td>c</td><td>d</td></tr></table>',
  );
});

test('text and names from the file stay text', async () => {
  const { markup } = await read(
    p(`<w:bookmarkStart w:name='"&gt;&lt;img'/>${run('&lt;b&gt;&amp;')}`),
  );
  expect(markup).toBe('<p><span id="&quot;>&lt;img"></span>&lt;b>&amp;</p>');
});

test('an answer that is boxed or shaded, and an indented clause, are drawn so', async () => {
  const runs =
    run('Yes', '<w:bdr w:val="single"/>') +
    run('No', '<w:shd w:val="clear" w:fill="FFFF00"/>') +
    run('?', '<w:shd w:val="clear" w:fill="FAFAFA"/>');
  const { markup } = await read(p(runs, '<w:ind w:left="1440"/>'));
  expect(markup).toBe('<p class="indent-2"><span class="boxed">Yes</span><mark>No</mark>?</p>');
});
