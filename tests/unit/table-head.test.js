import { expect, test } from '@playwright/test';
import fc from 'fast-check';
import { csvTable } from '../support/sheets.js';

// The text, the names of its columns, its first record, and its titles.
for (const [text, names, first, titles = []] of [
  ['Zeit, s;Weg, m\n0,5;1,25\n', 'Zeit, s|Weg, m', '0,5|1,25'],
  ['Messung, Tag 1\n\nt;s;v\n0,5;1,25;3\n1;2;3\n', 't|s|v', '0,5|1,25|3', ['Messung, Tag 1']],
  ['Report,,\n,,\na,b,c\n1,2,3\n', 'a|b|c', '1|2|3', ['Report']],
  [
    'Staff of the kiln\nname,town\nAda,Oslo\nBo,Bern\n',
    'name|town',
    'Ada|Oslo',
    ['Staff of the kiln'],
  ],
  ['Station,Oslo\nt,a,b,c,d\n1,2,3,4,5\n2,3,4,5,6\n', 't|a|b|c|d', '1|2|3|4|5', ['Station,Oslo']],
  ['# by "x\n# a, b\nname,n\nx,1\n', 'name|n', 'x|1', ['# by "x', '# a, b']],
  ['# run 4\n# x,y\n1,2\n', '# x|y', '1|2', ['# run 4']],
  ['# of items,name\n3,pot\n', '# of items|name', '3|pot'],
  ['#,name\n1,a\n', '#|name', '1|a'],
  ['#ff0000,255\n#00ff00,0\n', 'A|B', '#ff0000|255'],
  [',value\n0,5\n', '|value', '0|5'],
  [',0,1\n0,5,6\n1,7,8\n', '|0|1', '0|5|6'],
  ['country,2019,2020\nPeru,1.5,2.5\n', 'country|2019|2020', 'Peru|1.5|2.5'],
  ['id,tags\n1,a;b\n2,c;d\n3,e;f\n', 'id|tags', '1|a;b'],
  ['id,tags\n1,"a|b"\n2,c\n', 'id|tags', '1|a|b'],
  ['Weg\n1,25\n2,5\n3,5\n', 'Weg', '1,25'],
  ['sep=|\na|b,c\n1|2\n', 'a|b,c', '1|2'],
  ['name\nAda\n', 'name', 'Ada'],
  ['name,marks\nAda,1,2,3,4\nBo,5,6,7,8\n', 'name|marks|||', 'Ada|1|2|3|4'],
  ['name,friends\nAda,Bo,Cy,Di,Ed\nBo,Ada,Cy,Di,Ed\n', 'name|friends|||', 'Ada|Bo|Cy|Di|Ed'],
  ['Ada,36,2024-01-05\nBo,41,2024-02-06\n', 'A|B|C', 'Ada|36|2024-01-05'],
  [
    'Konto;123\nInhaber;Max\nTag;Text;Betrag\n1.1.2024;a;5\n2.1.2024;b;6\n',
    'Tag|Text|Betrag',
    '1.1.2024|a|5',
    ['Konto;123', 'Inhaber;Max'],
  ],
  ['Report\nName;2023;2024\na;1;2\nb;3;4\n', 'Name|2023|2024', 'a|1|2', ['Report']],
  ['a,b\n1, "open\n2,x\n3,5"\n', 'a|b', '1| "open'],
  ['Alien,1979\nBrazil,1985\nCube,1997\n', 'A|B', 'Alien|1979'],
  [
    '2024-01-01,2024-01-05,2024-01-09\n2024-02-01,2024-02-05,2024-02-09\n',
    'A|B|C',
    '2024-01-01|2024-01-05|2024-01-09',
  ],
  ['2024-01-01,n/a,n/a\n2024-01-02,5,6\n', 'A|B|C', '2024-01-01|n/a|n/a'],
  ['Al,,,\nBo,,,\nCy,n/a,n/a,n/a\nDi,1,2,3\nEd,4,5,6\nFi,7,8,9\n', 'A|B|C|D', 'Al|||'],
  ...[3, 30].map((count) => [
    `Konto:;DE123\nStand:;1.200,00 EUR\n\nTag;Text;Betrag\n${'01.01.2024;Miete;-900,00\n'.repeat(count)}`,
    'Tag|Text|Betrag',
    '01.01.2024|Miete|-900,00',
    ['Konto:;DE123', 'Stand:;1.200,00 EUR'],
  ]),
  ['name, city, sum\n"Doe, J" , "Paris, FR", 5\n', 'name| city| sum', 'Doe, J|Paris, FR| 5'],
  ['id,text,sum\n1,"say \\"hi\\", ok",5\n', 'id|text|sum', '1|say "hi", ok|5'],
  ['1,,,\n2,a,3,4\n3,b,5,6\n', 'A|B|C|D', '1|||'],
])
  test(`the head of ${JSON.stringify(text)}`, async () => {
    const shown = await (await csvTable(text))();
    expect([shown.names.join('|'), shown.texts[0].join('|'), shown.titles]).toEqual([
      names,
      first,
      titles,
    ]);
  });

test('without a header, the titles are records too; with one, the first record is that', async () => {
  const titled = await csvTable('Report,,\n,,\na,b,c\n1,2,3\n');
  expect((await titled({ hasHeader: false })).texts.map(([first]) => first)).toEqual([
    'Report',
    '',
    'a',
    '1',
  ]);
  expect((await titled({ hasHeader: true })).names).toEqual(['a', 'b', 'c']);
  const bare = await (await csvTable('1,2\n3,4\n'))({ hasHeader: true });
  expect([bare.names, bare.texts]).toEqual([['1', '2'], [['3', '4']]]);
});

test('records with numbers never become titles, however sparse they are', async () => {
  const record = fc.tuple(
    fc.nat(999),
    fc.array(fc.constantFrom('', '', 'pot', '7', '2.5'), { maxLength: 6 }),
  );
  for (const records of fc.sample(fc.array(record, { minLength: 2 }), { seed: 1, numRuns: 200 })) {
    const text = records.map((cells) => `${cells.flat().join('\t')}\n`).join('');
    const show = await csvTable(`sep=\t\n${text}`);
    expect((await show()).titles, text).toEqual([]);
    expect((await show({ hasHeader: false })).texts).toHaveLength(records.length);
  }
});

test('a header that is shorter than its rows is reported, unless they only end in a delimiter', async () => {
  const isShort = async (text) => (await (await csvTable(text))()).shape.isHeaderShort;
  expect(await isShort('"mpg","cyl"\n"Mazda",21,6\n"Datsun",22.8,4\n')).toBe(true);
  expect(await isShort('mpg,cyl\n21,6,\n22.8,4,\n')).toBe(false);
});
