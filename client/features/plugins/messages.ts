import { translator } from '../../languages/translate.ts';

export const english = {
  pluginFailed: 'The plugin {name} has failed: {cause}',
};

export const t = translator(english);
