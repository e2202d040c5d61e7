import { translator } from '../../languages/translate.ts';

export const english = {
  select: 'Select',
  selected: '{count} selected',
  selectName: 'Select {name}',
  selectAll: 'Select all',
  clearSelection: 'Clear selection',
};

type Own = typeof english;
declare module '../../languages/catalogue.ts' {
  interface English extends Own {}
}

export const t = translator(english);
