import { amount } from '../../browsing/config/rules.ts';
import { setting } from '../../browsing/config/settings.ts';

export const SETTINGS = { refreshSeconds: setting(amount, 0) };
