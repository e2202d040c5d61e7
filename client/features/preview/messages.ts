import { translator } from '../../languages/translate.ts';

export const english = {
  preview: 'Preview',
  previewName: 'Preview {name}',
  previous: 'Previous',
  next: 'Next',
};

type Own = typeof english;
declare module '../../languages/catalogue.ts' {
  interface English extends Own {}
}

export const t = translator(english);
