import { translator } from '../../languages/translate.ts';
import { english as shared } from '../../ui/messages.ts';

export const english = {
  clearFilter: 'Clear filter',
  unreadable: 'This folder cannot be listed',
  forbidden: 'The server has no permission to read it (403).',
  cutOff: 'The listing was cut off before its end.',
  notListing: 'The server sent something other than a listing.',
  tooLarge: 'It has too many entries for a browser. The Dirlight sidecar can send it in pages.',
};

export const t = translator({ ...shared, ...english });
