import { readStored, writeStored } from './storage.ts';

type Key =
  | 'sort'
  | 'order'
  | 'view'
  | 'views'
  | 'theme'
  | 'language'
  | 'exact'
  | 'wrap'
  | 'tree'
  | 'showType';

/** The visitor's choices. Values are unchecked: each reader picks among its own valid ones. */
export const preferences: Partial<Record<Key, unknown>> = readStored('localStorage', 'dirlight');

/** The layout chosen for this folder or the nearest above it, else the one chosen for all. */
export function rememberedView(path: string): unknown {
  const views = Object.entries(preferences.views ?? {}).filter(([folder]) =>
    // A choice at the top says nothing of all that lies below.
    folder === '/' ? path === '/' : path.startsWith(folder),
  );
  return views.sort().at(-1)?.[1] ?? preferences.view;
}

export function remember(choices: typeof preferences): void {
  Object.assign(preferences, choices);
  // Reading again keeps what another tab, or another release, has stored.
  writeStored('localStorage', 'dirlight', {
    version: 1,
    ...readStored('localStorage', 'dirlight'),
    ...choices,
  });
}
