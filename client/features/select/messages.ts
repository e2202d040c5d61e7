import { translator } from '../../languages/translate.ts';
import { english as shared } from '../../ui/messages.ts';

export const english = {
  select: 'Select',
  selectName: 'Select {name}',
  selectAll: 'Select all',
  selected: '{count} selected',
  clearSelection: 'Clear selection',
};

export const t = translator({ ...shared, ...english });
