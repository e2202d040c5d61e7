import { translator } from '../../languages/translate.ts';
import { english as shared } from '../../ui/messages.ts';
import { labels } from './labels.ts';

export const english = {
  ...labels,
  selected: '{count} selected',
  clearSelection: 'Clear selection',
};

export const t = translator({ ...shared, ...english });
