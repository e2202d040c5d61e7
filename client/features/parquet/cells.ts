import type { SchemaTree } from 'hyparquet';
import { timeOfDay } from './times.ts';

const MAX_CELL = 500;

const hex = (bytes: Uint8Array): string =>
  Array.from(bytes.subarray(0, MAX_CELL / 2), (byte) => byte.toString(16).padStart(2, '0')).join(
    '',
  );

function plain(_key: string, value: unknown): unknown {
  if (value instanceof Uint8Array) return hex(value);
  if (typeof value === 'number' && !Number.isFinite(value)) return `${value}`;
  if (typeof value !== 'bigint') return value;
  return Number.isSafeInteger(Number(value)) ? Number(value) : `${value}`;
}

/** A column's type as the file states it, such as `DECIMAL(10, 2)` or `LIST<INT32>`. */
export const typeOf = (column: SchemaTree): string =>
  column.element.repetition_type === 'REPEATED' ? `LIST<${ownType(column)}>` : ownType(column);

function ownType({ element, children }: SchemaTree): string {
  const name =
    element.logical_type?.type ??
    element.converted_type?.replace('UTF8', 'STRING') ??
    element.type ??
    'STRUCT';
  const { logical_type: logical } = element;
  if (logical?.type === 'INTEGER') return `${logical.isSigned ? '' : 'U'}INT${logical.bitWidth}`;
  if (name === 'DECIMAL') return `${name}(${element.precision}, ${element.scale ?? 0})`;
  if (!children.length) return name;
  const [only] = children;
  // A list or a map has a level that only repeats.
  const isWrapped = name !== 'STRUCT' && only?.children.length;
  const parts = isWrapped
    ? only.children.map(typeOf)
    : children.map((child) => `${child.element.name}: ${typeOf(child)}`);
  return `${name}<${parts.join(', ')}>`;
}

/** The shortest decimal that gives the same 32 bits. */
function singleText(value: number): string {
  const digits = [6, 7, 8, 9].find(
    (count) => Math.fround(Number(value.toPrecision(count))) === value,
  );
  return `${Number(value.toPrecision(digits))}`;
}

function textOf(value: unknown, { element }: SchemaTree): string {
  const type = element.logical_type;
  const [, oldUnit] = /^TIME_(\w+)/.exec(element.converted_type ?? '') ?? [];
  const unit = type?.type === 'TIME' ? type.unit : (oldUnit as 'MILLIS' | 'MICROS' | undefined);
  if (unit && typeof value !== 'object') return timeOfDay(value as bigint, unit);
  if (typeof value === 'string' && type?.type === 'TIMESTAMP' && type.isAdjustedToUTC)
    return `${value} UTC`;
  if (typeof value === 'number' && element.type === 'FLOAT') return singleText(value);
  if (typeof value === 'number' && element.scale && element.scale <= 100) {
    // The library gives a double, which has no more digits than these.
    const isExact = Math.abs(value) * 10 ** element.scale < 2 ** 52;
    return isExact ? value.toFixed(element.scale) : `≈ ${value}`;
  }
  if (value instanceof Uint8Array) return hex(value);
  return typeof value === 'object' ? JSON.stringify(value, plain) : String(value);
}

/** Nothing stands for null. */
export function cellText(value: unknown, column: SchemaTree): string {
  const text =
    value === null || value === undefined
      ? ''
      : textOf(value, column).replace(
          /(?!\n)\p{Cc}/gu,
          (char) => `\\x${hex(Uint8Array.of(char.charCodeAt(0)))}`,
        );
  return text.length > MAX_CELL ? `${text.slice(0, MAX_CELL)}…` : text;
}
