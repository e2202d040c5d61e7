// One stored value as text. The library would round decimals and guess at bytes, so it is given no types.
import type { SchemaElement } from 'hyparquet';
import { viewOf } from '../../source/bytes/chunks.ts';
import { date, timeOfDay, timestamp, type Unit } from './times.ts';

/** More than a cell shows. */
const MAX_BYTES = 20_000;

const strictUtf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

export const hex = (bytes: Uint8Array): string =>
  Array.from(bytes.subarray(0, MAX_BYTES), (byte) => byte.toString(16).padStart(2, '0')).join('');

export function decimalOf({ logical_type: logical, precision, scale = 0 }: SchemaElement): {
  precision?: number;
  scale: number;
} {
  return logical?.type === 'DECIMAL' ? logical : { precision, scale };
}

function decimal(value: number | bigint | Uint8Array, scale: number): string {
  if (value instanceof Uint8Array && value.length > MAX_BYTES) throw new RangeError();
  const whole =
    value instanceof Uint8Array
      ? BigInt.asIntN(8 * value.length, BigInt(`0x0${hex(value)}`))
      : BigInt(value);
  if (scale <= 0 || scale > MAX_BYTES) return scale ? `${whole}e${-scale}` : `${whole}`;
  const digits = `${whole < 0n ? -whole : whole}`.padStart(scale + 1, '0');
  return `${whole < 0n ? '-' : ''}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}

/** The shortest decimal that gives the same 32 bits. */
function singleText(value: number): string {
  const digits = [6, 7, 8, 9].find(
    (count) => Math.fround(Number(value.toPrecision(count))) === value,
  );
  return `${Number(value.toPrecision(digits))}`;
}

function half(bits: number): number {
  const [exponent, fraction] = [(bits >> 10) & 31, bits & 1023];
  const size =
    exponent === 31
      ? fraction
        ? Number.NaN
        : Infinity
      : 2 ** (Math.max(exponent, 1) - 25) * (fraction + (exponent ? 1024 : 0));
  return bits >> 15 ? -size : size;
}

function interval(view: DataView): string {
  const [months, days, milliseconds] = [0, 4, 8].map((at) => view.getUint32(at, true)) as [
    number,
    number,
    number,
  ];
  const hours = `${Math.floor(milliseconds / 3_600_000)}`.padStart(2, '0');
  return `${months} months ${days} days ${hours}${timeOfDay(milliseconds % 3_600_000, 'MILLIS').slice(2)}`;
}

/** Old writers do not mark their strings, so unmarked bytes are text where they read as such. */
function bytesText(bytes: Uint8Array, isString: boolean): string {
  try {
    const text = strictUtf8.decode(bytes);
    return isString || !/(?![\t\n\r])\p{Cc}/u.test(text) ? text : hex(bytes);
  } catch {
    return hex(bytes);
  }
}

/** Spark lets far dates overflow, and the library then loses their day. They come out before the year 1. */
function int96(nanoseconds: bigint): string {
  const text = timestamp(nanoseconds, 'NANOS');
  if (text.startsWith('-')) throw new RangeError();
  return text;
}

const numberText = (value: unknown): string => (Object.is(value, -0) ? '-0' : `${value}`);

export function leafText(value: unknown, element: SchemaElement): string {
  const { type, logical_type: logical, converted_type: converted = '' } = element;
  const [, oldKind, oldUnit] = /^(TIME|TIMESTAMP)_(\w+)/.exec(converted) ?? [];
  const kind = logical?.type ?? oldKind ?? converted;
  const count = value as bigint;
  const unit = (logical && 'unit' in logical ? logical.unit : oldUnit) as Unit;

  if (kind === 'DECIMAL') return decimal(count, decimalOf(element).scale);
  if (kind === 'DATE') return date(Number(value));
  if (kind === 'TIME') return timeOfDay(count, unit);
  if (kind === 'TIMESTAMP')
    return (
      timestamp(count, unit) +
      (logical?.type === 'TIMESTAMP' && !logical.isAdjustedToUTC ? '' : ' UTC')
    );
  if (type === 'INT96') return int96(count);
  if (logical?.type === 'INTEGER' ? !logical.isSigned : converted.startsWith('UINT'))
    return `${BigInt.asUintN(type === 'INT64' ? 64 : 32, BigInt(count))}`;
  if (type === 'FLOAT' && value) return singleText(value as number);
  if (!(value instanceof Uint8Array)) return numberText(value);
  if (kind === 'UUID') return hex(value).replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
  if (kind === 'FLOAT16') return numberText(half(viewOf(value).getUint16(0, true)));
  if (kind === 'INTERVAL' || converted === 'INTERVAL') return interval(viewOf(value));
  return bytesText(value, ['STRING', 'UTF8', 'JSON', 'ENUM'].includes(kind));
}
