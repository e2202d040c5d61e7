// The package has no types, and DefinitelyTyped has none for it.
declare module 'babel-plugin-htm' {
  import type { PluginTarget } from '@babel/core';

  const plugin: PluginTarget;
  export default plugin;
}
