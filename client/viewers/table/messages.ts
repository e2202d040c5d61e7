import { translator } from '../../languages/translate.ts';
import { english as shared } from '../messages.ts';

export const english = {
  filterRows: 'Filter rows',
  rowsOf: 'Rows {from}–{to} of {count}',
  rowsOfMore: 'Rows {from}–{to} of at least {count}',
  noRows: 'No rows',
  rowsCovered: 'Sorting and filtering cover only rows 1–{count}.',
  columnsOf: 'Columns {from}–{to} of {count}',
  previousColumns: 'Previous columns',
  nextColumns: 'Next columns',
  badColumn: 'The cells marked “?” in {name} cannot be read.',
  needsBytes: 'These rows need up to {size} of the file.',
  loadRows: 'Load them',
};

export const t = translator({ ...shared, ...english });
