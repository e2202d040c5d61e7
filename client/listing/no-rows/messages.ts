import { translator } from '../../languages/translate.ts';
import { english as shared } from '../../ui/messages.ts';

export const english = {
  clearFilter: 'Clear filter',
  unreadable: 'This folder cannot be listed',
  goneFolder: 'This folder is gone',
  forbidden: 'The server has no permission to read it (403).',
};

export const t = translator({ ...shared, ...english });
