import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import { ROOT } from '../../scripts/project.mjs';

/** Bytes gzipped: of all that must arrive before the first rows, and of what every visit loads next. */
const BUDGET = { stepOne: 31_000, overlay: 34_500, stepTwo: 71_500 };

const built = (...names) => join(ROOT, '_autoindex', ...names);
const gzipped = (path) => statSync(`${path}.gz`).size;

test('the first screen fits its budget, as two files and as the overlay', () => {
  const header = readFileSync(built('_header.html'), 'utf8');
  const linked = [
    ...new Set(header.match(/(?<= (?:src|href)="\/_autoindex\/)assets\/[\w-]+\.(?:js|css)/g)),
  ];
  expect(linked).toHaveLength(2);
  expect(gzipped(built(linked[0])) + gzipped(built(linked[1]))).toBeLessThanOrEqual(BUDGET.stepOne);
  expect(gzipped(built('overlay.js'))).toBeLessThanOrEqual(BUDGET.overlay);
});

test('step two fits its budget', () => {
  const [name] = /assets\/page-\w+\.js/.exec(readFileSync(built('_header.html'), 'utf8'));
  expect(gzipped(built(name))).toBeLessThanOrEqual(BUDGET.stepTwo);
});

test('every script has a source map that holds our sources', () => {
  const scripts = readdirSync(built('assets')).filter((name) => name.endsWith('.js'));
  expect(scripts.length).toBeGreaterThan(10);
  for (const path of [...scripts.map((name) => built('assets', name)), built('overlay.js')]) {
    expect(readFileSync(path, 'utf8')).toMatch(/\/\/# sourceMappingURL=[\w.-]+\.map\s*$/);
    const { sources, sourcesContent } = JSON.parse(readFileSync(`${path}.map`, 'utf8'));
    // Some libraries come with maps of their own, which lack the text.
    const lacking = sources.filter(
      (name, at) => !name.includes('node_modules') && !sourcesContent[at],
    );
    expect(lacking).toEqual([]);
    expect(existsSync(`${path}.map.gz`)).toBe(false);
  }
});
