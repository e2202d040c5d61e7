import { translator } from '../../languages/translate.ts';

/** The messages that show before the feature has loaded. */
export const labels = {
  measureFolders: 'Show folder sizes',
};

export const t = translator(labels);
