import { oneOf } from '../../browsing/config/rules.ts';
import { setting } from '../../browsing/config/settings.ts';

export const SETTINGS = { clickPreviews: setting(oneOf(['auto', 'text', 'all', 'none']), 'auto') };
