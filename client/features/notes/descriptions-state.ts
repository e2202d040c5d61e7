import { perFolder } from '../../browsing/state.ts';

/** Text beside names, from `descript.ion`. */
export const descriptions = perFolder<Map<string, string>>();
