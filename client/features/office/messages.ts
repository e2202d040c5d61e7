import { translator } from '../../languages/translate.ts';
import { english as shared } from '../../viewers/messages.ts';

export const english = {
  showAsDocument: 'Show as document',
  sheets: 'Sheets',
  hiddenSheet: '{name} (hidden)',
  emptyDocument: 'This document is empty.',
  changesAccepted: 'Tracked changes are shown as accepted.',
  partsLeftOut: 'Some parts of this document cannot be shown.',
};

export const t = translator({ ...shared, ...english });
