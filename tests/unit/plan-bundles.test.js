import { expect, test } from '@playwright/test';
import { planBundles } from '../../scripts/build/plan-bundles.mjs';

/** Each module's imports; `?` marks one on demand. */
function planOf(modules) {
  const importOf = (name) => ({
    path: name.replace('?', ''),
    kind: name.startsWith('?') ? 'dynamic-import' : 'import-statement',
  });
  const graph = Object.fromEntries(
    Object.entries(modules).map(([path, names]) => [path, { imports: names.map(importOf) }]),
  );
  return planBundles(graph, { first: 'first', page: 'page', libraries: ['library'] });
}

test('each module is in one bundle, and what viewers share is in the page', () => {
  const plan = planOf({
    first: ['rows', '?page'],
    rows: [],
    page: ['rows', '?one', '?two'],
    one: ['rows', 'common', 'own', 'library'],
    two: ['common', 'library'],
    common: [],
    own: [],
    library: [],
  });
  expect([...plan].map(([name, { modules, needs }]) => [name, [...modules], needs])).toEqual([
    ['page', ['page', 'common'], []],
    ['one', ['one', 'own'], ['page', 'library']],
    ['two', ['two'], ['page', 'library']],
    ['library', ['library'], []],
  ]);
});

test('a library that would come with the page through shared code is refused', () => {
  const modules = { first: ['?page'], page: ['?one', '?two'], one: ['common'], two: ['common'] };
  expect(() => planOf({ ...modules, common: ['library'], library: [] })).toThrow(/library/);
});
