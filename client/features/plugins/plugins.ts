// What the plugins of the open folder offer.
import type { ComponentChild } from 'preact';
import type { Entry } from '../../../core/entry.ts';
import { entryPath } from '../../../core/links.ts';
import type { PluginAction, PluginEntry, PluginViewer } from '../../../core/plugin.d.ts';
import { state } from '../../browsing/state.ts';
import type { EntryAction } from '../../listing/feature.ts';
import { urlOf } from '../../source/urls.ts';
import { button } from '../../ui/button.ts';
import { LoadedPlugin } from './plugin.ts';
import { pluginNames } from './settings.ts';
import './plugins.lazy.css';

const known = new Map<string, LoadedPlugin>();

/** Each is loaded when a folder first asks for it. */
export const plugins = (): LoadedPlugin[] =>
  [...new Set(pluginNames())].map((name) => {
    if (!known.has(name)) known.set(name, new LoadedPlugin(name));
    return known.get(name) as LoadedPlugin;
  });

/** A search's result, or an archive's member, has its path as its name. */
export const baseName = (name: string): string => name.slice(name.lastIndexOf('/') + 1);

export function viewerOf(name: string): { plugin: LoadedPlugin; viewer: PluginViewer } | undefined {
  for (const plugin of plugins())
    for (const viewer of plugin.viewers)
      if (plugin.test(() => viewer.matches(baseName(name)))) return { plugin, viewer };
  return undefined;
}

/** A copy, so that a plugin can change nothing of ours. */
const shownToPlugin = (entry: Entry): PluginEntry => ({
  name: baseName(entry.name),
  type: entry.type,
  size: entry.isRounded ? undefined : entry.size,
  mtime: entry.mtime,
  url: urlOf(entryPath(state.path, entry)),
});

function guarded(plugin: LoadedPlugin, action: PluginAction) {
  return {
    label: action.label,
    fits: (entry: Entry): boolean =>
      !action.matches || plugin.test(() => action.matches?.(shownToPlugin(entry))),
    async run(entries: Entry[]): Promise<void> {
      try {
        await action.run(entries.map(shownToPlugin));
      } catch (error) {
        plugin.report(error);
      }
    },
  };
}

const actions = (): ReturnType<typeof guarded>[] =>
  plugins().flatMap((plugin) => plugin.actions.map((action) => guarded(plugin, action)));

export const entryActions = (): EntryAction[] =>
  actions().map(({ label, fits, run }) => ({
    name: 'plugin',
    hasText: true,
    label: ({ name }) => `${label}: ${name}`,
    shortLabel: () => label,
    fits,
    run: (entry) => void run([entry]),
  }));

export const selectionTools = (entries: Entry[]): ComponentChild =>
  actions().map(({ label, fits, run }) => entries.every(fits) && button(label, () => run(entries)));
