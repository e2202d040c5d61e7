import { readFileSync } from 'node:fs';
import { DuckDBInstance } from '@duckdb/node-api';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { openParquet } from '../../client/features/parquet/read-parquet.ts';
import { memorySource } from '../support/archives.js';
import { expect, test } from '../support/test.js';
import { scratch } from '../support/trees.js';

async function rowsOf(bytes) {
  const file = await openParquet(memorySource('a', bytes).read);
  return file.read(0, file.shape().count);
}

test('times keep their digits, and no value passes for another', async () => {
  const stamp = (unit, isAdjustedToUTC) => ({
    type: 'INT64',
    logical_type: { type: 'TIMESTAMP', unit, isAdjustedToUTC },
  });
  const columns = [
    [stamp('MICROS', false), -1n, '1969-12-31 23:59:59.999999'],
    [stamp('NANOS', true), 1_000_000_000_123_456_789n, '2001-09-09 01:46:40.123456789 UTC'],
    [{ type: 'INT64', converted_type: 'TIME_MICROS' }, 3_723_000_004n, '01:02:03.000004'],
    [{ type: 'INT32', converted_type: 'DATE' }, 365, '1971-01-01'],
    [{ type: 'INT64' }, 2n ** 62n + 1n, '4611686018427387905'],
    [{ type: 'FLOAT' }, 0.1, '0.1'],
    [{ type: 'BYTE_ARRAY' }, Uint8Array.of(0, 65), '0041'],
  ];
  const bytes = parquetWriteBuffer({
    schema: [
      { name: 'root', num_children: columns.length },
      ...columns.map(([element], at) => ({
        name: `c${at}`,
        repetition_type: 'REQUIRED',
        ...element,
      })),
    ],
    columnData: columns.map(([, value], at) => ({ name: `c${at}`, data: [value] })),
  });
  expect(await rowsOf(Buffer.from(bytes))).toEqual([columns.map(([, , text]) => text)]);
});

/** Has DuckDB write `query` as Parquet, and gives that file and DuckDB's own text of its cells. */
async function writtenByDuckDb(query, options = '') {
  const path = `${scratch()}/a.parquet`;
  const database = await (await DuckDBInstance.create(':memory:', { threads: '1' })).connect();
  await database.run(
    `SELECT setseed(0.42); COPY (${query}) TO '${path}' (FORMAT parquet ${options})`,
  );
  const texts = await database.runAndReadAll(
    `SELECT coalesce(COLUMNS(*)::VARCHAR, '') FROM '${path}'`,
  );
  database.closeSync();
  return { bytes: readFileSync(path), texts: texts.getRows() };
}

const digits = (count) =>
  `left(${Array(5).fill("lpad(floor(random() * 1e8)::BIGINT::VARCHAR, 8, '0')").join(' || ')}, ${count})`;
const sign = "if(random() < 0.5, '-', '')";
const decimal = (precision, scale) =>
  `(${sign} || '0' || ${digits(precision - scale)} || '.' || ${digits(scale)} || '0')::DECIMAL(${precision}, ${scale})`;

const RANDOM_VALUES = [
  ...[
    [4, 2],
    [9, 0],
    [18, 0],
    [18, 9],
    [28, 27],
    [38, 0],
    [38, 19],
  ].map((size) => decimal(...size)),
  `(${sign} || ${digits(18)})::BIGINT`,
  `('17' || ${digits(18)})::UBIGINT`,
  `('41' || ${digits(8)})::UINTEGER`,
  '(random() * 255)::UTINYINT',
  'random() < 0.5',
  "DATE '1600-01-01' + (random() * 300000)::INTEGER",
  "TIMESTAMP '1900-01-01 00:00:00.000001' + to_seconds((random() * 6e9)::BIGINT)",
  "TIME '00:00:00.000007' + to_seconds((random() * 86000)::BIGINT)",
  'md5(random()::VARCHAR)::UUID',
  `'Größe 日本 ' || ${digits(1)}`,
];

for (const options of [
  ', COMPRESSION uncompressed',
  ', COMPRESSION snappy, ROW_GROUP_SIZE 2048',
  ', COMPRESSION gzip, PARQUET_VERSION v2',
  ', COMPRESSION zstd, PARQUET_VERSION v2, ROW_GROUP_SIZE 2048',
]) {
  test(`random values read as DuckDB reads them${options}`, async () => {
    const columns = RANDOM_VALUES.map(
      (value, at) => `if(random() < 0.1, NULL, ${value}) AS c${at}`,
    );
    const { bytes, texts } = await writtenByDuckDb(`SELECT ${columns} FROM range(2500)`, options);
    expect((await rowsOf(bytes)).map(String)).toEqual(texts.map(String));
  });
}

test('binary is hex, nested values are exact, and an interval hides no other column', async () => {
  const values = {
    '123456789012345678::DECIMAL(18, 0)': '123456789012345678',
    "'\\xFF\\xFE\\x00'::BLOB": 'fffe00',
    "[TIME '01:02:03', NULL]": '["01:02:03",null]',
    "INTERVAL '14 months 3 days 4 seconds'": '14 months 3 days 00:00:04',
    "{'a': 9007199254740993, 'b': [1.10::DECIMAL(30, 2)]}": '{"a":9007199254740993,"b":[1.10]}',
    "MAP {'k': DATE '2024-02-29'}": '{"k":"2024-02-29"}',
  };
  const { bytes } = await writtenByDuckDb(
    `SELECT ${Object.keys(values).map((value, at) => `${value} AS c${at}`)}`,
  );
  expect(await rowsOf(bytes)).toEqual([Object.values(values)]);
});

test('a damaged column is marked, and the others are shown', async () => {
  const { bytes } = await writtenByDuckDb("SELECT 1 AS a, 'kept' AS b");
  bytes.fill(255, 4, 12);
  const file = await openParquet(memorySource('a', bytes).read);
  expect(await file.read(0, 1)).toEqual([['?', 'kept']]);
  expect([0, 1].map((at) => Boolean(file.column(at).problem))).toEqual([true, false]);
});
