import { translator } from '../../languages/translate.ts';

export const english = {
  firstRows: 'Only the first {count} rows are shown.',
};

export const t = translator(english);
