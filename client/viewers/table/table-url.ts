// A table's sort, filter and place in the URL. `row` and `rowSort` count from 1, and a minus sorts downwards.
import { MAX_FILTER_LENGTH } from '../../../core/filter.ts';
import { state } from '../../browsing/state.ts';
import { noteInUrl } from '../preview-url.ts';
import type { Choices } from './sheet.ts';

function numberInUrl(key: string): number {
  const value = Number(state.view.query.get(key));
  return Number.isSafeInteger(value) ? value : 0;
}

export function choicesInUrl(): Choices {
  const sort = numberInUrl('rowSort');
  return {
    sort: sort ? { column: Math.abs(sort) - 1, isDescending: sort < 0 } : undefined,
    filter: (state.view.query.get('rowFilter') ?? '').slice(0, MAX_FILTER_LENGTH),
  };
}

export const noteChoices = ({ sort, filter }: Choices): void =>
  noteInUrl({
    rowSort: sort ? `${sort.isDescending ? '-' : ''}${sort.column + 1}` : '',
    rowFilter: filter,
  });

export const rowInUrl = (): number => Math.max(numberInUrl('row') - 1, 0);

export const noteRow = (row: number): void => noteInUrl({ row: row ? `${row + 1}` : '' });
