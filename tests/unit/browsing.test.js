// The router, the folder flow and the cursor, without a browser.
import { createCursor } from '../../client/browsing/create-cursor.ts';
import { createFolderFlow } from '../../client/browsing/create-folder-flow.ts';
import { createRouter } from '../../client/browsing/create-router.ts';
import { Failure } from '../../client/source/answers/failure.ts';
import { DEFAULT_ARRANGEMENT } from '../../core/window.ts';
import { expect, test } from '../support/test.js';

const folders = (...names) => ({
  entries: names.map((name) => ({ name, type: 'directory', mtime: '' })),
});
const failure = (kind, status) => new Failure(kind, { status });

function storeOf(state) {
  return { state, update: (changes) => Object.assign(state, changes), drawWhole() {} };
}

/** A page at `/a/b/` on a server whose answers, listings or errors, are by path. */
function pageOn(answers, opensInPlace = true) {
  const store = storeOf({ path: '/a/b/' });
  const log = [];
  const note = (what) => (value) => log.push(`${what} ${value}`);
  const flow = createFolderFlow({
    store,
    async fetchToShow(path, _, signal) {
      const answer = await answers[path];
      signal.throwIfAborted();
      if (answer instanceof Error) throw answer;
      return answer;
    },
    configOfVisit: (path) => ({ path }),
    viewOf: () => ({ view: {}, how: DEFAULT_ARRANGEMENT }),
    afterPaint() {},
  });
  const location = { pathname: '/a/b/', search: '', reload: () => log.push('reload') };
  const router = createRouter({
    store,
    folders: flow,
    opensInPlace,
    entries: {
      push: note('push'),
      enter() {},
      settle() {},
      restorePlace: () => log.push('restore'),
    },
    location,
    load: note('load'),
    arrive: note('arrive'),
    onGone: () => log.push('refresh'),
    onClosed: note('closed'),
    notifyFailure: (error) => error.name === 'AbortError' || log.push(`say ${error.message}`),
  });
  return { ...router, flow, state: store.state, location, log };
}

test('going up puts the focus on the folder that was left', async () => {
  const page = pageOn({ '/a/': folders('c', 'b', 'a') });
  await page.openFolder('/a/', false);
  expect([page.state.path, page.log]).toEqual(['/a/', ['push /a/', 'arrive 1']]);
});

test('each failure to open a folder has its own way out', async () => {
  for (const [path, error, ...outcome] of [
    ['/a/', failure('refused', 403), 'closed /a/'],
    ['/a/b/c/', failure('refused', 403), 'load /a/b/c/'],
    ['/a/b/c/', failure('notListing', 200), 'load /a/b/c/'],
    ['/a/b/c/', failure('busy', 429), 'say busy (HTTP 429)'],
    ['/a/b/c/', failure('cutOff'), 'say cutOff'],
    ['/a/b/c/', failure('refused', 500), 'say refused (HTTP 500)'],
    ['/a/b/c/', failure('gone', 404), 'say gone (HTTP 404)', 'refresh'],
  ]) {
    const page = pageOn({ [path]: error });
    await page.openFolder(path);
    expect([page.state.path, page.log]).toEqual(['/a/b/', outcome]);
  }
});

test('of two folders the later one opens, whichever answer comes first', async () => {
  const late = new Promise((resolve) => setTimeout(resolve, 20, folders('x')));
  const page = pageOn({ '/one/': late, '/two/': folders('y') });
  await Promise.all([page.openFolder('/one/'), page.openFolder('/two/')]);
  expect([page.state.rows.at(0).name, page.log]).toEqual(['y', ['push /two/', 'arrive 0']]);
});

test('without JSON a folder is a new page, by the exit that is in place', async () => {
  const page = pageOn({}, false);
  page.replaceExit((url) => page.log.push(`stay ${url}`));
  await page.openFolder('/x/');
  page.replaceExit(undefined);
  await page.openFolder('/x/');
  expect(page.log).toEqual(['stay /x/', 'load /x/']);
});

test('Back shows a remembered folder without the server, and the cause where that is busy', async () => {
  const page = pageOn({ '/kept/': new Error('not asked'), '/busy/': failure('busy', 503) });
  await page.flow.showFolder('/kept/', folders('x'));
  await page.flow.showFolder('/other/', folders('y'));
  page.onReturn(() => page.log.push('returned'));
  for (const pathname of ['/kept/', '/busy/']) {
    page.location.pathname = pathname;
    await page.onHistoryMove();
  }
  expect(page.log).toEqual(['restore', 'returned']);
  expect(page.state).toMatchObject({
    path: '/busy/',
    error: { kind: 'busy' },
    rows: { length: 0 },
  });
});

test('a selection lasts through a new sort, and ends with its folder', async () => {
  const { flow, state } = pageOn({});
  await flow.showFolder('/x/', folders('a'));
  state.selected = new Map();
  await flow.showFolder('/x/', state.listing, '?sort=size');
  expect(state.selected).toBeDefined();
  await flow.showFolder('/y/', folders());
  expect(state.selected).toBeUndefined();
});

test('the cursor waits for a row that is not drawn, unless the visitor has moved on', () => {
  const store = storeOf({ rows: { length: 1000 } });
  const [drawn, log] = [new Set([0]), []];
  const linkAt = (index) =>
    drawn.has(index) && { focus: () => log.push(`focus ${index}`), scrollIntoView() {} };
  const cursor = createCursor(store, linkAt);
  cursor.setViewport({ jumpTo: (index) => log.push(`jump ${index}`) });
  cursor.focusRow(-5);
  cursor.focusRow(5000);
  drawn.add(999).add(500);
  cursor.settleFocus();
  cursor.focusRow(600);
  cursor.cancelFocus();
  drawn.add(600);
  cursor.settleFocus();
  expect([store.state.cursor, log]).toEqual([
    600,
    ['focus 0', 'jump 999', 'focus 999', 'jump 600'],
  ]);
});
