import { perFolder } from '../../browsing/state.ts';
import type { Measure } from '../../listing/feature.ts';

/** The measured folders, by name. */
export const sizes = perFolder<Map<string, Measure>>();
