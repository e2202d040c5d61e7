// Biome's noFloatingPromises infers types itself, and misses the browser's promises, such as that of
// `video.play()`, and `isDue && load()`. This asks TypeScript.
import { join, relative } from 'node:path';
import * as ast from 'typescript/ast';
import { API } from 'typescript/sync';

/** @import { Checker, Type } from 'typescript/sync' */

const { SyntaxKind } = ast;
const ADVICE =
  'Nothing handles this promise. Await, return or catch it. Write `void` if it cannot fail.';

/**
 * The parts of an expression whose value is lost if its own is, and has no handler.
 * @param {ast.Node} node
 * @returns {ast.Node[]}
 */
function unhandledIn(node) {
  if (ast.isParenthesizedExpression(node)) return unhandledIn(node.expression);
  if (ast.isConditionalExpression(node))
    return [node.whenTrue, node.whenFalse].flatMap(unhandledIn);
  if (ast.isBinaryExpression(node)) {
    const { kind } = node.operatorToken;
    if (kind >= SyntaxKind.FirstAssignment && kind <= SyntaxKind.LastAssignment) return [];
    return kind === SyntaxKind.CommaToken
      ? [node.left, node.right].flatMap(unhandledIn)
      : unhandledIn(node.right);
  }
  if (ast.isCallExpression(node) && ast.isPropertyAccessExpression(node.expression)) {
    const { name, expression } = node.expression;
    if (name.text === 'finally') return unhandledIn(expression);
    if (name.text === 'catch' && node.arguments.length > 0) return [];
    if (name.text === 'then' && node.arguments.length > 1) return [];
  }
  return [node];
}

/**
 * Also true of a value that may be one, and of an array of them.
 * @param {Type} type
 * @param {Checker} checker
 * @returns {boolean}
 */
function isPromise(type, checker) {
  if (type.isUnionType()) return type.getTypes().some((each) => isPromise(each, checker));
  if (type.isTypeReference() && checker.isArrayType(type))
    return checker.getTypeArguments(type).some((each) => checker.getPropertyOfType(each, 'then'));
  return Boolean(checker.getPropertyOfType(type, 'then'));
}

/**
 * @param {ast.SourceFile} file
 * @param {Checker} checker
 * @returns {number[]}
 */
function floatingLinesOf(file, checker) {
  /** @type {ast.Node[]} */
  const dropped = [];
  file.forEachChild(function visit(node) {
    if (ast.isExpressionStatement(node)) dropped.push(...unhandledIn(node.expression));
    node.forEachChild(visit);
  });
  return checker
    .getTypeAtLocation(dropped)
    .flatMap((type, at) => (isPromise(type, checker) ? (dropped[at] ?? []) : []))
    .map((node) => file.getLineAndCharacterOfPosition(node.getStart(file)).line + 1);
}

/**
 * A message for each statement that drops a promise. It has the form of tsc's.
 * @param {string} root
 * @param {string[]} configs
 * @returns {string[]}
 */
export function findFloatingPromises(root, configs) {
  const api = new API({ cwd: root });
  try {
    const snapshot = api.createSnapshot({ openProjects: configs.map((name) => join(root, name)) });
    return snapshot.getProjects().flatMap(({ program, checker }) =>
      program
        .getSourceFileNames()
        .filter((path) => !/\/node_modules\/|\.json$/.test(path))
        .flatMap((path) => {
          const file = program.getSourceFile(path);
          const lines = file ? floatingLinesOf(file, checker) : [];
          return lines.map((line) => `${relative(root, path)}(${line},1): error: ${ADVICE}`);
        }),
    );
  } finally {
    api.close();
  }
}
