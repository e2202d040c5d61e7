// The loaders behind these imports are in scripts/build/client-plugins.mjs.

/** The icon's shapes, as the data of one path. */
declare module '*.svg' {
  const shapes: string;
  export default shapes;
}

/** The modules of the first screen, for later code to import, and the bundles that it may load. */
declare module 'dirlight:first-screen' {
  type Code = import('./source/requests/load-code.ts').Code;
  export const modules: Code['modules'];
  export const bundles: Code['bundles'];
}

/** Part of the first screen's stylesheet or, named `*.lazy.css`, added when its code loads. */
declare module '*.css';

/** The build bundles the module, which runs only when this is called. */
declare function require(path: string): unknown;
