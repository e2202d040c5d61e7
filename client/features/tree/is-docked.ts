import { preferences } from '../../browsing/preferences.ts';
import { configOf } from '../../browsing/state.ts';
import { SETTINGS } from './settings.ts';

/** Whether the tree stands beside the listing, on a screen that has room. */
export const isDocked = (): boolean => Boolean(preferences.tree ?? configOf(SETTINGS).showTree);
