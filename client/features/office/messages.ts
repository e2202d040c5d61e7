import { translator } from '../../languages/translate.ts';
import { english as shared } from '../../viewers/messages.ts';
import { english as ofWorkers, type Words } from './ooxml/messages.ts';

export const english = {
  showAsDocument: 'Show as document',
  sheets: 'Sheets',
  noSuchSheet: 'The file has no sheet {name}, so the first one is shown.',
  hiddenSheet: '{name} (hidden)',
  emptyDocument: 'This document is empty.',
  partsLeftOut: 'Some parts of this document cannot be shown.',
  changesAccepted: 'Tracked changes are shown as accepted.',
};

export const t = translator({ ...shared, ...ofWorkers, ...english });

/** With their placeholders still open. */
export const wordsForWorker = (): Words =>
  Object.fromEntries(
    (Object.keys(ofWorkers) as (keyof Words)[]).map((key) => [
      key,
      t(key, { name: '{name}', names: '{names}' }),
    ]),
  ) as Words;
