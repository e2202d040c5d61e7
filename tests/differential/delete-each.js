// `npm run delete-each -- [SNIPPET[:LINE,...]]...`: deletes each directive in turn, and names those
// that no test misses.
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../scripts/project.mjs';
import { cleanUp, withOwnCleanUp } from '../support/cleanup.js';
import { runToEnd } from '../support/processes.js';
import { scratch } from '../support/trees.js';
import { compare } from './compare.js';
import { createFixture } from './fixture.js';
import { LAYOUTS } from './layouts.js';

/** These change speed alone, which the benchmark watches. */
const FOR_SPEED = /^(?:sendfile|postpone_output|proxy_connect_timeout) /;

const TOKEN = /#.*|(?:"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\$\{\w+\}|[^\s;{}#])+|[;{}]/g;

/** Where each directive that holds no other starts and ends. */
function directivesOf(text) {
  const found = [];
  let start;
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if (token.startsWith('#')) continue;
    const isEmptyBlock = token === '{' && text[index + 1] === '}';
    if (token === ';' || isEmptyBlock) found.push([start, index + (isEmptyBlock ? 2 : 1)]);
    start = /^[;{}]$/.test(token) ? undefined : (start ?? index);
  }
  return found;
}

/** Each says whether it fails. They are the curated layouts and the other tests of nginx. */
function checksFor(fixture) {
  const ofLayouts = Object.values(LAYOUTS).map((layout) => async (snippet) => {
    const wiring = snippet === 'overlay.conf' ? 'overlay' : 'listing';
    const { leaks, differences, pages } = (await compare(layout, fixture, [wiring]))[wiring];
    const mayDiffer = wiring === 'overlay' ? layout.overlayFault : layout.fault;
    return leaks.length > 0 || (!mayDiffer && (differences.length > 0 || !(pages || layout.plain)));
  });
  const ofFiles = readdirSync(join(ROOT, 'tests/nginx'))
    .filter((name) => name !== 'differential.test.js')
    .map((name) => async () => {
      const args = ['test', `tests/nginx/${name}`, '-x', '--fully-parallel', '--timeout=15000'];
      const cli = join(ROOT, 'node_modules/@playwright/test/cli.js');
      const output = ['--output', scratch()];
      return (
        (await runToEnd(process.execPath, [cli, ...args, ...output], { cwd: ROOT })).code !== 0
      );
    });
  return [...ofLayouts, ...ofFiles];
}

/** Neighbouring directives tend to fail the same check, so that one goes first. */
async function someFails(checks, snippet) {
  for (const [at, check] of checks.entries()) {
    if (!(await withOwnCleanUp(() => check(snippet)))) continue;
    checks.unshift(...checks.splice(at, 1));
    return true;
  }
  return false;
}

const [folder, original] = [scratch(), scratch()];
for (const copy of [folder, original]) cpSync(join(ROOT, 'nginx'), copy, { recursive: true });
process.env.DIRLIGHT_SNIPPETS = folder;
const wanted = process.argv.length > 2 ? process.argv.slice(2) : readdirSync(folder);
try {
  const checks = checksFor(await createFixture());
  if (await someFails(checks, 'server.conf'))
    throw new Error('The tests fail with nothing deleted');
  for (const [snippet, lines] of wanted.map((word) => word.split(':'))) {
    const text = readFileSync(join(original, snippet), 'utf8');
    let count = 0;
    for (const [start, end] of directivesOf(text)) {
      const line = text.slice(0, start).split('\n').length;
      const directive = text.slice(start, end);
      if (FOR_SPEED.test(directive) || (lines && !lines.split(',').includes(`${line}`))) continue;
      writeFileSync(join(folder, snippet), text.slice(0, start) + text.slice(end));
      count++;
      if (await someFails(checks, snippet)) continue;
      console.log(`No test misses ${snippet}:${line}: ${directive}`);
      process.exitCode = 1;
    }
    writeFileSync(join(folder, snippet), text);
    console.log(`${snippet}: ${count} directives deleted in turn.`);
  }
} finally {
  await cleanUp();
}
