import { amount } from '../../browsing/config/rules.ts';
import { setting } from '../../browsing/config/settings.ts';

export const SETTINGS = { zipMaxBytes: setting(amount, 2 ** 30) };
