import { translator } from '../../languages/translate.ts';
import { english as shared } from '../../ui/messages.ts';

export const english = {
  rowsOf: 'Rows {from}–{to} of {count}',
  previousRows: 'Previous rows',
  nextRows: 'Next rows',
  needsBytes: 'These rows need up to {size} of the file.',
  loadRows: 'Load them',
};

export const t = translator({ ...shared, ...english });
