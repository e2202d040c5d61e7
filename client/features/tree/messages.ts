import { translator } from '../../languages/translate.ts';

export const english = {
  tree: 'Folder tree',
};

export const t = translator(english);
