import { amount } from '../../browsing/config/rules.ts';
import { setting } from '../../browsing/config/settings.ts';

export const SETTINGS = { thumbnailMaxBytes: setting(amount, 8 * 2 ** 20) };
