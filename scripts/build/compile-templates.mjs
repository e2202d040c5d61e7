// Turns the htm templates of a TypeScript module into function calls, for the build and the type check.
import assert from 'node:assert/strict';
import babel from '@babel/core';
import htm from 'babel-plugin-htm';

/** @typedef {(api: typeof babel) => babel.PluginObj} BabelPlugin */

/**
 * `pragma` names the function to call. `options` are Babel's; their plugins run first.
 * @param {string} source
 * @param {string} filename
 * @param {string} pragma
 * @param {Omit<babel.TransformOptions, 'plugins'> & { plugins?: BabelPlugin[] }} options
 */
export function compileTemplates(source, filename, pragma, { plugins = [], ...options }) {
  const result = babel.transformSync(source, {
    filename,
    configFile: false,
    babelrc: false,
    parserOpts: { plugins: ['typescript'] },
    plugins: [...plugins, [htm, { pragma, useNativeSpread: true }]],
    ...options,
  });
  assert(typeof result?.code === 'string', `Babel gave no code for ${filename}.`);
  return result.code;
}

/** @type {(source: string) => boolean} */
export const hasTemplates = (source) => source.includes('html`');
