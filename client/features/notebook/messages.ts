import { translator } from '../../languages/translate.ts';

export const english = {
  outputLeftOut: 'This output cannot be shown in full: {name}',
};

export const t = translator(english);
