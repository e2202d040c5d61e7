// Turns the htm templates of a TypeScript module into function calls, for the build and the type check.
import babel from '@babel/core';
import htm from 'babel-plugin-htm';

/** `pragma` names the function to call. `options` are Babel's; their plugins run first. */
export function compileTemplates(source, filename, pragma, { plugins = [], ...options }) {
  return babel.transformSync(source, {
    filename,
    configFile: false,
    babelrc: false,
    parserOpts: { plugins: ['typescript'] },
    plugins: [...plugins, [htm, { pragma, useNativeSpread: true }]],
    ...options,
  }).code;
}

export const hasTemplates = (source) => source.includes('html`');
