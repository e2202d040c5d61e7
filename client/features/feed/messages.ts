import { translator } from '../../languages/translate.ts';

export const english = {
  feed: 'Feed of new files',
};

type Own = typeof english;
declare module '../../languages/catalogue.ts' {
  interface English extends Own {}
}

export const t = translator(english);
