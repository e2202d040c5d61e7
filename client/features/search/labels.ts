import { translator } from '../../languages/translate.ts';

/** The messages that show before the feature has loaded. */
export const labels = {
  searchSubfolders: 'Search subfolders',
};

export const t = translator(labels);
