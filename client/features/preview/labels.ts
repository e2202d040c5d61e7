import { translator } from '../../languages/translate.ts';

/** The messages that show before the feature has loaded. */
export const labels = {
  preview: 'Preview',
  lookInside: 'Look inside',
  previewName: 'Preview {name}',
};

export const t = translator(labels);
