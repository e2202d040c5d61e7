import { readStored, writeStored } from './storage.ts';

type Key = 'sort' | 'order' | 'view' | 'theme' | 'language' | 'exact' | 'showType';

/** The visitor's choices. Values are unchecked: each reader picks among its own valid ones. */
export const preferences: Partial<Record<Key, unknown>> = readStored('localStorage', 'dirlight');

export function remember(choices: typeof preferences): void {
  Object.assign(preferences, choices);
  // Reading again keeps what another tab, or another release, has stored.
  writeStored('localStorage', 'dirlight', {
    version: 1,
    ...readStored('localStorage', 'dirlight'),
    ...choices,
  });
}
