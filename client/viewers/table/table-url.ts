// A table's choices and place in the URL. Rows and columns count from 1, and a minus sorts downwards.
import { MAX_FILTER_LENGTH } from '../../../core/filter.ts';
import { state } from '../../browsing/state.ts';
import { noteInUrl } from '../preview-url.ts';
import type { Choices } from './sheet.ts';
import { readingIn, readingText } from './types/column-type.ts';

function numberInUrl(key: string): number {
  const value = Number(state.view.query.get(key));
  return Number.isSafeInteger(value) ? value : 0;
}

/** Such as `2-text,5-date.1`. */
function readingsIn(text: string): Choices['readings'] {
  const pairs = [...text.matchAll(/([1-9]\d{0,8})-([^,]+)/g)].flatMap(([, column, name = '']) => {
    const reading = readingIn(name);
    return reading ? [[Number(column) - 1, reading]] : [];
  });
  return Object.fromEntries(pairs);
}

export function choicesInUrl(): Choices {
  const { query } = state.view;
  const [sort, header] = [numberInUrl('rowSort'), query.get('rowHeader')];
  return {
    sort: sort ? { column: Math.abs(sort) - 1, isDescending: sort < 0 } : undefined,
    filter: (query.get('rowFilter') ?? '').slice(0, MAX_FILTER_LENGTH),
    hasHeader: header === 'yes' || header === 'no' ? header === 'yes' : undefined,
    readings: readingsIn(query.get('columnTypes') ?? ''),
  };
}

export const noteChoices = ({ sort, filter, hasHeader, readings }: Choices): void =>
  noteInUrl({
    rowSort: sort ? `${sort.isDescending ? '-' : ''}${sort.column + 1}` : '',
    rowFilter: filter,
    rowHeader: hasHeader === undefined ? '' : hasHeader ? 'yes' : 'no',
    columnTypes: Object.entries(readings)
      .map(([column, reading]) => `${Number(column) + 1}-${readingText(reading)}`)
      .join(','),
  });

export const rowInUrl = (): number => Math.max(numberInUrl('row') - 1, 0);

export const noteRow = (row: number): void => noteInUrl({ row: row ? `${row + 1}` : '' });
