import { translator } from '../../languages/translate.ts';

export const english = {
  firstRows: 'Only the first {count} rows are shown.',
};

type Own = typeof english;
declare module '../../languages/catalogue.ts' {
  interface English extends Own {}
}

export const t = translator(english);
