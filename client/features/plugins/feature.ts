import { h } from 'preact';
import type { Feature, ViewerProps } from '../../listing/feature.ts';
import { lazy } from '../../listing/lazy.ts';
import { previewed } from '../../listing/previewed.ts';
import { pluginNames, SETTINGS } from './settings.ts';

let loaded: typeof import('./all.ts') | undefined;
let hasFailed = false;

async function load(): Promise<typeof import('./all.ts')> {
  try {
    loaded = await import('./all.ts');
    return loaded;
  } finally {
    hasFailed = !loaded;
  }
}

/** It draws nothing. Being drawn starts the plugins of each folder. */
const Starter = lazy(async () => {
  const { plugins } = await load();
  return { default: () => void plugins() };
});

const arePending = (): boolean =>
  loaded
    ? loaded.plugins().some(({ isPending }) => isPending)
    : !hasFailed && pluginNames().length > 0;

export const plugins: Feature = {
  settings: SETTINGS,
  regions: { over: () => pluginNames().length > 0 && h(Starter, null) },
  viewer: {
    // A link to a preview waits for the plugins, so that no other viewer flashes up.
    matches: (name) => Boolean(loaded?.viewerOf(name)) || (name === previewed() && arePending()),
    View: (props: ViewerProps) => loaded && h(loaded.PluginView, props),
    generality: -1,
    opensOnClick: true,
  },
  moreEntryActions: () => loaded?.entryActions() ?? [],
  selectionTools: (entries) => loaded?.selectionTools(entries),
};
