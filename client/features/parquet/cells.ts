// A cell as text. Nested values are written as JSON is, with every digit of their numbers.
import type { FileMetaData, SchemaElement, SchemaTree } from 'hyparquet';
import { Fault } from '../../source/bytes/fault.ts';
import { hex, leafText } from './values.ts';

type Group = Record<string, unknown>;

const kindOf = ({ logical_type, converted_type }: SchemaElement): string =>
  logical_type?.type ?? converted_type ?? '';

/** The library decodes these by itself. */
const isDecoded = (element: SchemaElement): boolean =>
  /^(?:VARIANT|GEOMETRY|GEOGRAPHY)$/.test(kindOf(element));

/** With this schema, the library gives stored values, groups as objects, and what repeats as arrays. */
export function withoutTypes(metadata: FileMetaData, root: SchemaTree): FileMetaData {
  const flat = ({ element, children }: SchemaTree, isKept: boolean): SchemaElement[] => {
    const keeps = isKept || isDecoded(element);
    const own = keeps
      ? element
      : { ...element, converted_type: undefined, logical_type: undefined };
    return [own, ...children.flatMap((child) => flat(child, keeps))];
  };
  return { ...metadata, schema: flat(root, false) };
}

function plain(_key: string, value: unknown): unknown {
  if (value instanceof Uint8Array) return hex(value);
  if (typeof value === 'number' && !Number.isFinite(value)) return `${value}`;
  if (typeof value !== 'bigint') return value;
  return Number.isSafeInteger(Number(value)) ? Number(value) : `${value}`;
}

const listText = (items: unknown, each: (item: unknown) => string): string =>
  `[${Array.from(items as unknown[], each).join(',')}]`;

/** Of one occurrence of a field. */
function ownText(value: unknown, node: SchemaTree, isInside: boolean): string {
  const { element, children } = node;
  if (value === null || (value === undefined && isDecoded(element))) return isInside ? 'null' : '';
  // The library gives this for an index past the end of a dictionary.
  if (value === undefined) throw new Fault('damaged');
  // A variant's decimals have become doubles.
  if (isDecoded(element)) {
    const text = JSON.stringify(value, plain);
    return kindOf(element) === 'VARIANT' && /\d{15}|\de\+/.test(text.replaceAll('.', ''))
      ? `≈ ${text}`
      : text;
  }
  if (!children.length) {
    const text = leafText(value, element);
    const isBare =
      !(value instanceof Uint8Array && kindOf(element) !== 'DECIMAL') &&
      /^(?:-?[\d.]+(?:e[-+]?\d+)?|true|false)$/.test(text);
    return isInside && !isBare ? JSON.stringify(text) : text;
  }
  const field = (group: unknown, child: SchemaTree): string =>
    fieldText((group as Group)[child.element.name], child, true);
  const [repeated] = children;
  const isWrapper = children.length === 1 && repeated?.element.repetition_type === 'REPEATED';
  const items = isWrapper && (value as Group)[repeated.element.name];
  const [first, second] = repeated?.children ?? [];
  if (isWrapper && first && second && kindOf(element).startsWith('MAP'))
    return `{${listText(items, (pair) => `${field(pair, first)}:${field(pair, second)}`).slice(1, -1)}}`;
  if (isWrapper && (kindOf(element) === 'LIST' || kindOf(element).startsWith('MAP'))) {
    // In old files, the level that repeats is the item itself.
    const isItem =
      !first ||
      second ||
      first.element.repetition_type === 'REPEATED' ||
      /^array$|_tuple$/.test(repeated.element.name);
    return listText(items, (item) => (isItem ? ownText(item, repeated, true) : field(item, first)));
  }
  return `{${children.map((child) => `${JSON.stringify(child.element.name)}:${field(value, child)}`).join(',')}}`;
}

function fieldText(value: unknown, node: SchemaTree, isInside: boolean): string {
  return node.element.repetition_type === 'REPEATED'
    ? listText(value ?? [], (item) => ownText(item, node, true))
    : ownText(value, node, isInside);
}

/** Nothing stands for null. */
export const cellText = (value: unknown, column: SchemaTree): string =>
  fieldText(value, column, false).replace(
    /(?![\t\n])\p{Cc}/gu,
    (char) => `\\x${hex(Uint8Array.of(char.charCodeAt(0)))}`,
  );
