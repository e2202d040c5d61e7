// The loaders behind these imports are in scripts/client-plugins.mjs.

/** The shapes inside the icon's <svg> element. */
declare module '*.svg' {
  const shapes: string;
  export default shapes;
}

/** Part of the first-load stylesheet or, named `*.lazy.css`, added when its feature loads. */
declare module '*.css';
