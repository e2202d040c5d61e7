import { translator } from '../../languages/translate.ts';

export const english = {
  mathAsSource: 'Formulas that cannot be drawn are shown as their source.',
  pictureMissing: 'The archive does not have this picture.',
};

export const t = translator(english);
