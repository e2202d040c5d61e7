// Only a page with plugins loads this.
export { PluginView } from './plugin-view.ts';
export { entryActions, plugins, selectionTools, viewerOf } from './plugins.ts';
