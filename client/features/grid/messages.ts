import { translator } from '../../languages/translate.ts';

export const english = {
  gridView: 'Grid view',
  listView: 'List view',
};

export const t = translator(english);
