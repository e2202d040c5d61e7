import type { SchemaTree } from 'hyparquet';
import { decimalOf } from './values.ts';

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
  if (name === 'DECIMAL')
    return `${name}(${decimalOf(element).precision}, ${decimalOf(element).scale})`;
  if (!children.length) return name;
  const [only] = children;
  // A list or a map has a level that only repeats.
  const isWrapped = name !== 'STRUCT' && only?.children.length;
  const parts = isWrapped
    ? only.children.map(typeOf)
    : children.map((child) => `${child.element.name}: ${typeOf(child)}`);
  return `${name}<${parts.join(', ')}>`;
}
