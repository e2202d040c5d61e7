import { translator } from '../../languages/translate.ts';
import { english as shared } from '../../ui/messages.ts';

export const english = {
  measureFolders: 'Show folder sizes',
};

export const t = translator({ ...shared, ...english });
