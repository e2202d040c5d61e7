import { translator } from '../../languages/translate.ts';

export const english = {
  feed: 'Feed of new files',
};

export const t = translator(english);
