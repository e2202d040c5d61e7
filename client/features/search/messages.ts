import { translator } from '../../languages/translate.ts';
import { english as shared } from '../../ui/messages.ts';

export const english = {
  found: { one: '{count} result', other: '{count} results' },
  foldersRead: 'Folders searched: {count}',
  searchWaits: 'Incomplete: waiting for the server',
  resultLimit: 'Stopped at the limit of {count} results.',
};

export const t = translator({ ...shared, ...english });
