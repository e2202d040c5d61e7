import { translator } from '../../languages/translate.ts';
import { english as shared } from '../../ui/messages.ts';

export const english = {
  found: { one: '{count} result', other: '{count} results' },
  foldersRead: 'Folders searched: {count}',
  resultLimit: 'Stopped at the limit of {count} results.',
};

export const t = translator({ ...shared, ...english });
