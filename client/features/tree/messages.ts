import { translator } from '../../languages/translate.ts';

export const english = {
  tree: 'Folder tree',
};

type Own = typeof english;
declare module '../../languages/catalogue.ts' {
  interface English extends Own {}
}

export const t = translator(english);
