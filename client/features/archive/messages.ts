import { translator } from '../../languages/translate.ts';
import { english as shared } from '../../ui/messages.ts';

export const english = {
  saveMember: 'Save',
  noMember: 'The archive holds no “{name}”',
  readSoFar: '{size} read',
  listNotWhole: 'Stopped after {size}. More members may follow.',
  readOn: 'Read on',
};

export const t = translator({ ...shared, ...english });
