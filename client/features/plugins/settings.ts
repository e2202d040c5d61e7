import { texts } from '../../browsing/config/rules.ts';
import { setting } from '../../browsing/config/settings.ts';
import { configOf } from '../../browsing/state.ts';

export const SETTINGS = { plugins: setting(texts, []) };

export const pluginNames = (): string[] => configOf(SETTINGS).plugins;
