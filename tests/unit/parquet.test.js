import { expect, test } from '@playwright/test';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { openParquet } from '../../client/features/parquet/read-parquet.ts';
import { memorySource } from '../support/archives.js';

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
    [{ type: 'BYTE_ARRAY' }, Uint8Array.of(0, 65), '\\x00A'],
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
  const file = await openParquet(memorySource('a', Buffer.from(bytes)));
  expect(await file.readPage(0)).toEqual([columns.map(([, , text]) => text)]);
});
