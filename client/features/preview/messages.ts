import { translator } from '../../languages/translate.ts';
import { english as shared } from '../../ui/messages.ts';
import { labels } from './labels.ts';

export const english = {
  ...labels,
  previous: 'Previous',
  next: 'Next',
};

export const t = translator({ ...shared, ...english });
