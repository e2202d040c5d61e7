// How a column sorts. A cell's text has all digits of its value, in one spelling, so the value is read from that.
import type { SchemaTree } from 'hyparquet';
import type { Stored } from '../../viewers/table/sheet.ts';
import type { ColumnType } from '../../viewers/table/types/column-type.ts';
import { PARSERS } from '../../viewers/table/types/parsers.ts';
import { typeOf } from './type-names.ts';

/** Undefined for strings, which may spell anything. */
export function storedTypeOf(column: SchemaTree): ColumnType | undefined {
  const name = typeOf(column);
  if (/^(?:DATE|TIMESTAMP|INT96)/.test(name)) return 'date';
  if (name.startsWith('TIME')) return 'time';
  if (/^(?:U?INT_?\d|FLOAT|DOUBLE|DECIMAL)/.test(name)) return 'number';
  return /^(?:STRING|BYTE_ARRAY)$/.test(name) ? undefined : 'text';
}

const parsers = { date: PARSERS.date([]), time: PARSERS.time([]) };

export function storedIn(text: string, type: ColumnType | undefined): Stored | undefined {
  if (type === 'number') return { type, value: text };
  if (type !== 'date' && type !== 'time') return undefined;
  // A time outside the range of a Date is written in nanoseconds.
  const value = text.endsWith(' ns')
    ? text.replace(' ns', 'e-9')
    : parsers[type].parse(text)?.values[0];
  return value === undefined ? undefined : { type, value };
}
