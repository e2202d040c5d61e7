import { translator } from '../../languages/translate.ts';
import { english as shared } from '../messages.ts';

export const english = {
  filterRows: 'Filter rows',
  rowsOf: 'Rows {from}–{to} of {count}',
  rowsOfMore: 'Rows {from}–{to} of at least {count}',
  noRows: 'No rows',
  rowsCovered: 'Sorting and filtering cover only rows 1–{count}.',
  coverAll: 'Continue with all rows',
  firstRowIsHeader: 'First row is a header',
  shortHeader:
    'The header has fewer cells than the rows, so the names may not match their columns.',
  sortAs: 'Sort {name} as',
  typeNumber: 'Number',
  typeAmount: 'Amount',
  typeSize: 'Size',
  typeDate: 'Date',
  typeTime: 'Time',
  typeText: 'Text',
  typeAmbiguous: 'Text (ambiguous)',
  sortedAsText:
    'This column is sorted as text, because its values are ambiguous. You can choose a type below its name.',
  misfits: 'Cells of another type come last: {count}.',
  hiddenInFile: 'Hidden in the spreadsheet',
  columnsOf: 'Columns {from}–{to} of {count}',
  previousColumns: 'Previous columns',
  nextColumns: 'Next columns',
  badColumn: 'The cells marked “?” in {name} cannot be read.',
  needsBytes: 'These rows need up to {size} of the file.',
  loadRows: 'Load them',
};

export const t = translator({ ...shared, ...english });
