// A column's name, which sorts, and its type, which the visitor can change.
import arrow from 'lucide-static/icons/arrow-up.svg';
import type { VNode } from 'preact';
import { html } from '../../ui/html.ts';
import { icon } from '../../ui/icon.ts';
import { contentOf } from './cell-content.ts';
import { t } from './messages.ts';
import type { Cell, Choices, Column } from './sheet.ts';
import {
  COLUMN_TYPES,
  type ColumnType,
  type Reading,
  readingIn,
  readingText,
} from './types/column-type.ts';

const TYPE_NAMES = {
  number: 'typeNumber',
  amount: 'typeAmount',
  size: 'typeSize',
  date: 'typeDate',
  time: 'typeTime',
  text: 'typeText',
} as const satisfies Record<ColumnType, string>;

export interface HeadProps {
  choices: Choices;
  sortBy(column: number): void;
  /** Undefined leaves the type to the table again. */
  readAs(column: number, reading: Reading | undefined): void;
  onCell(cell: Cell | undefined): void;
}

export function isNumeric({ index, decision }: Column, { readings }: Choices): boolean {
  const type = readings[index]?.type ?? decision.unclear ?? decision.type;
  return type === 'number' || type === 'amount' || type === 'size';
}

/** The options have no text of their own, so that a copy of the table has only the names. */
function typePicker({ index, name, decision }: Column, { choices, readAs }: HeadProps): VNode {
  const chosen = choices.readings[index];
  const options = COLUMN_TYPES.flatMap((type): [value: string, label: string][] => {
    const label = t(TYPE_NAMES[type]);
    if (type === decision.unclear && decision.ways)
      return decision.ways.map((way) => [
        readingText(way),
        `${label} (\u2066${way.example}\u2069)`,
      ]);
    return [[type, type === 'text' && decision.unclear ? t('typeAmbiguous') : label]];
  });
  const wanted = readingText(chosen ?? decision);
  // A link may name a way that the file has ceased to need, or none where it needs one.
  if (chosen && !options.some(([value]) => value === wanted))
    options.push([wanted, t(TYPE_NAMES[chosen.type])]);
  function onChange(event: Event): void {
    const { value } = event.target as HTMLSelectElement;
    readAs(index, value === decision.type ? undefined : readingIn(value));
  }
  return html`<select class="column-type" aria-label=${t('sortAs', { name: name.text || index + 1 })}
    title=${t('sortAs', { name: name.text || index + 1 })} onChange=${onChange}>
    ${options.map(([value, label]) => html`<option key=${value} value=${value} label=${label} selected=${value === wanted} />`)}
  </select>`;
}

export function columnHead(column: Column, position: number, props: HeadProps): VNode {
  const { index, name, type, isHidden } = column;
  const { choices, sortBy, onCell } = props;
  const { sort } = choices;
  const order = sort?.column !== index ? '' : sort.isDescending ? 'desc' : 'asc';
  return html`<th key=${index} scope="col" class=${isNumeric(column, choices) ? 'number' : ''} aria-colindex=${position + 1}
    aria-sort=${order ? `${order}ending` : 'none'} data-hidden=${isHidden || undefined} data-noted=${name.note ? true : undefined}
    title=${name.note ?? (isHidden ? t('hiddenInFile') : undefined)}>
    <button type="button" class="sort ${order}" aria-label=${name.text ? undefined : String(index + 1)}
      onClick=${() => sortBy(index)} onFocus=${() => onCell(name.note ? name : undefined)}>
      <span>${contentOf(name)}</span>${icon(arrow)}
    </button>
    <div>${typePicker(column, props)}${type && html`<small title=${type}>${type}</small>`}</div>
  </th>`;
}
