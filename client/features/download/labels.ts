import { translator } from '../../languages/translate.ts';

/** The messages that show before the feature has loaded. */
export const labels = {
  downloadFolder: 'Download this folder',
};

export const t = translator(labels);
