import { orNull, text } from '../../browsing/config/rules.ts';
import { setting } from '../../browsing/config/settings.ts';

export const SETTINGS = {
  header: setting(orNull(text), null),
  footer: setting(orNull(text), null),
};
