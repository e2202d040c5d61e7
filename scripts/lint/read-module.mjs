import babel from '@babel/core';

const { types } = babel;

/**
 * @typedef {object} Import
 * @property {string | undefined} specifier Undefined if it is computed.
 * @property {number} line
 * @property {string[] | 'all'} names
 */

/** @type {(node: babel.types.Identifier | babel.types.StringLiteral) => string} */
const nameOf = (node) => (types.isIdentifier(node) ? node.name : node.value);

/**
 * @param {babel.types.ImportDeclaration | babel.types.ExportNamedDeclaration} declaration
 * @returns {Import['names']}
 */
function namesTakenBy({ specifiers }) {
  if (specifiers.some(({ type }) => type.endsWith('NamespaceSpecifier'))) return 'all';
  return specifiers.map((each) => {
    if (types.isImportSpecifier(each)) return nameOf(each.imported);
    return types.isExportSpecifier(each) ? nameOf(each.local) : 'default';
  });
}

/** @type {(callee: babel.Node) => boolean} */
const loadsModule = (callee) =>
  types.isImport(callee) || types.isIdentifier(callee, { name: 'require' });

/**
 * What a module imports in any way, also as a type or on demand, and the names that it exports.
 * @param {string} source
 * @param {string} filename
 */
export function readModule(source, filename) {
  /** @type {Import[]} */
  const imports = [];
  /** @type {string[]} */
  const exports = [];
  /** @type {(from: babel.Node | undefined, names: Import['names']) => void} */
  const add = (from, names) => {
    const specifier = types.isStringLiteral(from) ? from.value : undefined;
    imports.push({ specifier, line: from?.loc?.start.line ?? 1, names });
  };

  const tree = babel.parseSync(source, {
    filename,
    configFile: false,
    babelrc: false,
    parserOpts: { plugins: [['typescript', { dts: /\.d\.\w+$/.test(filename) }]] },
  });
  types.traverseFast(tree, (node) => {
    if (types.isImportDeclaration(node)) add(node.source, namesTakenBy(node));
    else if (types.isExportAllDeclaration(node)) add(node.source, 'all');
    else if (types.isTSImportType(node)) add(node.argument, []);
    else if (types.isTSExternalModuleReference(node)) add(node.expression, 'all');
    else if (types.isCallExpression(node) && loadsModule(node.callee))
      add(node.arguments[0], 'all');
    else if (types.isExportNamedDeclaration(node)) {
      if (node.source) add(node.source, namesTakenBy(node));
      const declared = node.declaration ? types.getOuterBindingIdentifiers(node.declaration) : {};
      exports.push(
        ...Object.keys(declared),
        ...node.specifiers.map(({ exported }) => nameOf(exported)),
      );
    }
  });
  return { imports, exports };
}
