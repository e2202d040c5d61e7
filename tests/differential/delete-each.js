// `npm run delete-each -- [SNIPPET[:LINE,...]]...`: deletes each directive in turn, and names those
// that no test misses.
import { cpSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { register } from 'node:module';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { ROOT } from '../../scripts/project.mjs';
import { cleanUp, withOwnCleanUp } from '../support/cleanup.js';
import { scratch } from '../support/trees.js';
import { collected } from './collected-tests.js';
import { LAYOUTS } from './layouts.js';

/** These change speed alone, which the benchmark watches. */
const FOR_SPEED = /^(?:sendfile|postpone_output|proxy_connect_timeout) /;

const HANGS_AFTER = 20_000;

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

/** Loads the tests of nginx as plain functions. */
async function loadTests() {
  const standIn = new URL('collected-tests.js', import.meta.url).href;
  const hook = `export const resolve = (name, context, next) =>
    next(name.endsWith('support/test.js') ? ${JSON.stringify(standIn)} : name, context)`;
  register(`data:text/javascript,${encodeURIComponent(hook)}`);
  for (const name of readdirSync(join(ROOT, 'tests/nginx')))
    if (name !== 'differential.test.js') await import(`../nginx/${name}`);
  return collected;
}

/** Each fails by throwing, or by saying so. They are the written layouts and the other tests of nginx. */
async function loadChecks() {
  // These read DIRLIGHT_SNIPPETS as they load.
  const { compare } = await import('./compare.js');
  const fixture = await (await import('./fixture.js')).createFixture();
  const ofLayouts = Object.entries(LAYOUTS).map(([title, layout]) => ({
    title,
    async body(snippet) {
      const variant = snippet === 'overlay.conf' ? 'overlay' : 'listing';
      const { leaks, differences, pages } = (await compare(layout, fixture, [variant]))[variant];
      const mayDiffer = variant === 'overlay' ? layout.overlayFault : layout.fault;
      return (
        leaks.length > 0 || (!mayDiffer && (differences.length > 0 || !(pages || layout.plain)))
      );
    },
  }));
  return [...ofLayouts.slice(0, 2), ...(await loadTests()), ...ofLayouts.slice(2)];
}

/** Neighbouring directives tend to fail the same check, so that one goes first. */
async function someFails(checks, snippet) {
  for (const [at, check] of checks.entries()) {
    const fails = withOwnCleanUp(() => check.body(snippet)).then(
      (result) => result === true,
      () => true,
    );
    if (!(await Promise.race([fails, sleep(HANGS_AFTER, true, { ref: false })]))) continue;
    checks.unshift(...checks.splice(at, 1));
    return true;
  }
  return false;
}

// doctor faults snippets that differ from its own, so the changed ones get a copy of the command.
const [home, original] = [scratch(), scratch()];
const folder = join(home, 'nginx');
for (const name of ['dist', 'package.json'])
  cpSync(join(ROOT, name), join(home, name), { recursive: true });
for (const name of ['_autoindex', 'node_modules']) symlinkSync(join(ROOT, name), join(home, name));
for (const copy of [folder, original]) cpSync(join(ROOT, 'nginx'), copy, { recursive: true });
process.env.DIRLIGHT_SNIPPETS = folder;
const wanted = process.argv.length > 2 ? process.argv.slice(2) : readdirSync(folder);
try {
  const checks = await loadChecks();
  if (await someFails(checks, 'server.conf'))
    throw new Error(`This fails with nothing deleted: ${checks[0].title}`);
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
