import { expect, test } from '@playwright/test';
import fc from 'fast-check';
import { LANGUAGES } from '../../client/languages/language-tags.ts';
import { tableOf, upwards } from '../support/sheets.js';

/** A column in its sorted order, and what its header says. */
async function sorted(cells, choices = upwards()) {
  const show = await tableOf(async () => ({
    shape: () => ({ columnCount: 1, count: cells.length, held: cells.length, isCounted: true }),
    column: () => ({ name: { text: 'a' } }),
    rowAt: (at) => [cells[at]],
  }));
  const { texts, columns, arranged } = await show(choices);
  return { cells: texts.flat(), ...columns[0].decision, misfits: arranged.misfits };
}

const IN_ORDER = {
  number: [
    ['-3', '9%', '1e2', '1,200.5'],
    ['(7.25)', '(1.5)', '0', '3.10'],
    ['7.25-', '1.00-', '0.5', '12'],
    ['950', '12.000', '1.250.000'],
    ['1,5', '10,25', '1.200,5'],
    ['９', '１０', '１，２００．５'],
    ['٩', '١٠٫٥', '١٬٢٠٠'],
    ['950', "1'200.50", "12'000"],
    ['99,999', '1,00,000', '12,34,567'],
    ['-inf', '−2', '.5', '1 200', '∞'],
    ['12345678901234567890', '12345678901234567891', '1.3e19'],
  ],
  amount: [
    ['-$7.25', '$-1.00', '0', '$3.10', '$1,200.00'],
    ['($7.25)', '$(2.00)', '$1.50'],
    ['₹950', '₹1,200', '₹12,000'],
    ['USD 9.75', 'USD 10.5', 'USD 100'],
    ['-2,50 €', '5,- €', '1.200,00 €'],
    ['1.25 kg', '1.5 kg', '10 kg'],
    ['1 day', '2 days', '10 days'],
  ],
  size: [
    ['900 B', '15 KB', '1010 KB', '1.5 MB', '2 GiB'],
    ['512', '4.0K', '1.2M', '3G'],
    ['900 o', '1,5 ko', '2 Mo'],
  ],
  date: [
    ['Sep 1 2009', 'March 1, 2010', 'Apr 2010'],
    ['30-Sep-09', '1 Mar 2010 12:30 AM', '1 Mar 2010 1:00 PM'],
    ['24.12.2023', '15.01.2024', '01.03.2024'],
    ['12/24/2023', '1/2/2024', '2/1/2024'],
    ['24/12/2023', '2/1/2024', '1/2/2024'],
    ['12/31/99', '1/15/24', '10/2/24'],
    ['2024-03-01T12:00:00+05:30', '2024-03-01T08:00:00Z', '2024-03-01T01:00:00-08:00'],
    ['2024-03-01 08:00:00.000000001', '2024-03-01 08:00:00.000000002', '2024-03-01 08:00:00.1'],
    ['10/Oct/2000:13:55:36 -0700', 'Fri, 01 Mar 2024 09:00:00 GMT'],
    [
      'Fri Mar 1 12:00:00 2024 +0100',
      'Fri Mar 01 2024 11:30:00 GMT+0000 (Coordinated Universal Time)',
    ],
    ['2023-12', '2024-1-5', '2024/02/01'],
  ],
  time: [
    ['12:15 AM', '9:05 AM', '12:00 PM', '1:30 PM', '11 p.m.'],
    ['-1:00', '0:59', '9:30', '125:10'],
    ['0:59.5', '1:02.25', '10:00.1'],
  ],
  text: [
    ['part 9', 'part 10', ' Part 11'],
    ['1.2.9', '1.2.10', '1.10.0'],
    ['10.0.0.9', '10.0.0.10', '192.168.100.200'],
    ['7 Elm Road North', '12 Main Street West'],
    ['000000', '002272', '00D0EF', '00E009', '98E743', '9C0001', 'FCFFAA'],
    ['0A3', '0E0', '0E8', 'ZZV'],
  ],
};

for (const [type, columns] of Object.entries(IN_ORDER))
  test(`a column of type ${type} sorts by value`, async () => {
    for (const cells of columns)
      expect(await sorted(cells.toReversed())).toEqual({ cells, type, misfits: 0 });
  });

test('cells that do not fit come last in both directions, and then empty ones', async () => {
  const cells = ['', '00/00/0000', '2/14/2024', 'n/a', '12/24/2023', '1/2/2024'];
  expect(await sorted(cells)).toMatchObject({
    cells: ['12/24/2023', '1/2/2024', '2/14/2024', '00/00/0000', 'n/a', ''],
    misfits: 2,
  });
  const down = await sorted(cells, { sort: { column: 0, isDescending: true } });
  expect(down.cells).toEqual(['2/14/2024', '1/2/2024', '12/24/2023', 'n/a', '00/00/0000', '']);
});

test('a column that could mean two orders is text, and says what it looks like', async () => {
  for (const [unclear, ...cells] of [
    ['number', '1.250', '950'],
    ['number', '1,5', '2.5', '3'],
    ['amount', '1.5 kg', '200 g'],
    ['amount', '$5', '€4'],
    ['size', '950', '1.2M', '3B'],
    ['date', '01/02/2024', '02/01/2024'],
    ['date', '13/01/2024', '01/14/2024'],
    ['date', '24.03.01', '24.01.15', '23.12.25'],
    ['date', '1/15/45', '1/15/24'],
    ['date', '2024-03-01 10:00 EST', '2024-03-01 11:00 CET'],
    ['time', '1:30', '1:02:03'],
  ]) {
    const found = await sorted(cells);
    expect(found, `${cells}`).toMatchObject({ type: 'text', unclear });
  }
});

test('each way to read an ambiguous column has an example, and can be chosen', async () => {
  const cells = ['01/02/2024', '02/01/2024'];
  const { ways } = await sorted(cells);
  expect(ways.map(({ example }) => example)).toEqual([
    '01/02/2024 = 2024-02-01',
    '01/02/2024 = 2024-01-02',
  ]);
  const orders = await Promise.all(
    ways.map((way) => sorted(cells, { ...upwards(), readings: { 0: way } })),
  );
  expect(orders.map((each) => each.cells)).toEqual([cells.toReversed(), cells]);
  const asText = await sorted(['9', '10'], { ...upwards(), readings: { 0: { type: 'text' } } });
  expect(asText.cells).toEqual(['10', '9']);
});

test('the last of many cells can decide how a column is read', async () => {
  const cells = [
    ...Array.from({ length: 200_000 }, (_, at) => (at % 2 ? '1.250' : '950')),
    '1.250.000',
  ];
  const found = await sorted(cells);
  expect([found.type, found.cells[0], found.cells.at(-2)]).toEqual(['number', '950', '1.250']);
});

test('whole numbers of any length sort by value', async () => {
  const near = fc.bigInt({ min: -50n, max: 50n }).map((small) => small + 10n ** 20n);
  for (const numbers of fc.sample(fc.array(fc.oneof(fc.bigInt(), near), { minLength: 1 }), {
    seed: 1,
    numRuns: 100,
  }))
    expect((await sorted(numbers.map(String))).cells).toEqual(
      numbers.toSorted((a, b) => Number(a > b) - Number(a < b)).map(String),
    );
});

const CENTS = fc.integer({ min: -2e9, max: 2e9 }).map((cents) => (cents >> (cents & 15)) / 100);
const DAYS = fc.integer({ min: 11_000, max: 21_000 }).map((days) => days * 86_400_000);
const SECONDS = fc.integer({ min: 1e9, max: 1.8e9 }).map((seconds) => seconds * 1000);
const MINUTES = fc.integer({ min: 0, max: 1439 }).map((minutes) => minutes * 60_000);
const BYTES = fc
  .tuple(fc.integer({ min: 1, max: 999 }), fc.nat(3))
  .map(([count, power]) => count * 1000 ** power);

const numbers = (options) => (locale) => new Intl.NumberFormat(locale, options).format;
const dates = (options) => (locale) =>
  new Intl.DateTimeFormat(locale, { timeZone: 'UTC', ...options }).format;
const sizes = (locale) => (bytes) => {
  const power = Math.floor((`${bytes}`.length - 1) / 3);
  const unit = ['byte', 'kilobyte', 'megabyte', 'gigabyte'][power];
  return numbers({ style: 'unit', unit })(locale)(bytes / 1000 ** power);
};

/** With a type, the column must have it. Without, it may also be visibly text. */
const FORMATS = [
  ['number', CENTS, numbers()],
  ['number', CENTS, numbers({ style: 'percent' })],
  ['amount', CENTS, numbers({ style: 'currency', currency: 'EUR' })],
  ['amount', CENTS, numbers({ style: 'currency', currency: 'USD', currencySign: 'accounting' })],
  ['amount', CENTS, numbers({ style: 'currency', currency: 'INR', currencyDisplay: 'code' })],
  ['amount', CENTS, numbers({ style: 'unit', unit: 'kilogram' })],
  ['size', BYTES, sizes],
  ['date', DAYS, dates()],
  ...['medium', 'long', 'full'].map((dateStyle) => ['date', DAYS, dates({ dateStyle })]),
  ['date', SECONDS, dates({ dateStyle: 'medium', timeStyle: 'medium' })],
  ['date', SECONDS, dates({ dateStyle: 'long', timeStyle: 'long', hour12: true })],
  ['time', MINUTES, dates({ timeStyle: 'short' })],
  ['time', MINUTES, dates({ timeStyle: 'medium', hour12: true })],
  ['', DAYS, dates({ dateStyle: 'short' })],
  ['', SECONDS, dates({ dateStyle: 'medium', timeStyle: 'long', timeZone: 'America/New_York' })],
  ['', CENTS, numbers({ notation: 'scientific' })],
  ['', CENTS, numbers({ notation: 'compact', maximumFractionDigits: 9 })],
  ['', CENTS, numbers({ style: 'currency', currency: 'JPY', currencyDisplay: 'name' })],
];

for (const locale of [...LANGUAGES, 'ar-EG', 'de-CH', 'en-GB', 'en-IN'])
  test(`values as ${locale} writes them sort by value, or visibly as text`, async () => {
    for (const [seed, [type, values, formatter]] of FORMATS.entries())
      for (const numRuns of [40, 3]) {
        const all = fc.sample(fc.noBias(values), { seed, numRuns });
        const format = formatter(locale);
        const found = await sorted(all.map((value) => format(value)));
        if (type && numRuns > 3)
          expect(found, `format ${seed}`).toMatchObject({ type, misfits: 0 });
        if (found.type === 'text') continue;
        const fitting = found.cells.slice(0, all.length - found.misfits);
        const inOrder = all.toSorted((a, b) => a - b).map((value) => format(value));
        expect(fitting, `format ${seed}`).toEqual(inOrder.filter((cell) => fitting.includes(cell)));
      }
  });
