import { translator } from '../../languages/translate.ts';

/** The messages that show before the feature has loaded. */
export const labels = {
  details: 'Details',
  detailsName: 'Details of {name}',
};

export const t = translator(labels);
