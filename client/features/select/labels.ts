import { translator } from '../../languages/translate.ts';

/** The messages that show before the feature has loaded. */
export const labels = {
  select: 'Select',
  selectName: 'Select {name}',
  selectAll: 'Select all',
};

export const t = translator(labels);
