import { appendFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { startApp } from '../support/manage.js';
import { expect, test } from '../support/test.js';

const FILES = { 'a.txt': 'a', 'b.txt': 'b', 'sub/c.txt': 'c', 'empty/': {} };
const CONTENT = { ...FILES, 'empty/': '' };

test('rename, move and new folder act in order, and are logged with their user', async () => {
  const events = [];
  const app = await startApp(FILES, { logger: (event) => events.push(event) });
  const answer = await app.as('colleague').orders([
    { action: 'mkdir', path: '/new' },
    { action: 'rename', path: '/a.txt', to: '/A.txt' },
    { action: 'move', path: '/sub', to: '/new/sub' },
  ]);
  expect(answer.json.filter(({ error }) => error)).toEqual([]);
  expect(app.content()).toEqual({ 'A.txt': 'a', 'b.txt': 'b', 'new/sub/c.txt': 'c', 'empty/': '' });
  expect(events).toMatchObject([
    { user: 'colleague', action: 'mkdir', path: '/new/' },
    { user: 'colleague', action: 'rename', path: '/a.txt', to: '/A.txt' },
    { user: 'colleague', action: 'move', path: '/sub/', to: '/new/sub/' },
  ]);
  expect(app.log()).toBe(events.map((event) => `${JSON.stringify(event)}\n`).join(''));
});

test('an order that would overwrite or lose something is refused with its cause', async () => {
  const app = await startApp(FILES);
  for (const [reason, action, path, to] of [
    ['exists', 'rename', '/a.txt', '/b.txt'],
    ['exists', 'rename', '/sub', '/empty'],
    ['exists', 'rename', '/a.txt', '/a.txt'],
    ['exists', 'mkdir', '/a.txt'],
    ['intoItself', 'move', '/sub', '/sub/sub'],
    ['folderGone', 'move', '/a.txt', '/none/a.txt'],
    ['fileInTheWay', 'move', '/a.txt', '/b.txt/a.txt'],
    ['entryGone', 'delete', '/none'],
    ['badRequest', 'delete', '/'],
    ['badRequest', 'delete', 7],
    ['badRequest', 'constructor', '/a.txt'],
    ['nameTooLong', 'rename', '/a.txt', `/${'é'.repeat(128)}`],
  ])
    expect(await app.order({ action, path, to }), `${action} ${path}`).toMatchObject({ reason });
  expect(app.content()).toEqual(CONTENT);
});

test('an entry that has changed since it was listed is left alone', async () => {
  const app = await startApp(FILES);
  const seen = (await app.get('/team/')).json.find(({ name }) => name === 'a.txt');
  appendFileSync(join(app.dir, 'a.txt'), ' and more');
  for (const action of ['delete', 'rename', 'share']) {
    const outcome = await app.order({ action, path: '/a.txt', to: '/z', days: 1, seen });
    expect(outcome.reason).toBe('entryChanged');
  }
  expect(app.content()['a.txt']).toBe('a and more');
  expect(app.log()).toContain('"refused":"entryChanged"');
});

test('a deleted entry comes back whole, with its date and its folder, and never over another', async () => {
  const app = await startApp({ 'sub/c.txt': { content: 'c', mtime: 1e9 }, 'sub/.hidden': 'h' });
  const file = await app.order({ action: 'delete', path: '/sub/c.txt' });
  const folder = await app.order({ action: 'delete', path: '/sub/' });
  expect(app.content()).toEqual({});
  const items = await app.read('trash');
  expect(items.map(({ path }) => path).sort()).toEqual(['/sub/', '/sub/c.txt']);
  expect(items[0].expires - items[0].deleted).toBe(30 * 86_400_000);

  expect(await app.order({ action: 'restore', ...file })).toEqual({});
  expect(statSync(join(app.dir, 'sub/c.txt')).mtimeMs).toBe(1e12);
  expect((await app.order({ action: 'restore', ...file })).reason).toBe('entryGone');
  expect((await app.order({ action: 'restore', ...folder })).reason).toBe('exists');
  await app.order({ action: 'restore', ...folder, name: 'sub (2)' });
  expect(app.content()).toEqual({ 'sub/c.txt': 'c', 'sub (2)/.hidden': 'h' });
  expect(await app.read('trash')).toEqual([]);
});

test('a request that is repeated with its key acts once', async () => {
  const app = await startApp(FILES);
  const send = async () =>
    (await app.orders([{ action: 'delete', path: '/a.txt' }], 'k'.repeat(16))).json;
  const first = await send();
  await app.upload('a.txt', 'newer');
  expect(await send()).toEqual(first);
  expect(app.content()['a.txt']).toBe('newer');
});

test('authorize decides each action, and what the session, the trash and the links show', async () => {
  const authorize = ({ user }, { action, path, to = path }) =>
    user === 'writer' ||
    (action !== 'replace' && [path, to].every((each) => each.startsWith('/sub/')));
  const app = await startApp(FILES, { authorize });
  const other = app.as('other');
  const { id } = await app.order({ action: 'delete', path: '/b.txt' });
  const { link } = await app.order({ action: 'share', path: '/a.txt', days: 1 });
  for (const order of [
    { action: 'delete', path: '/a.txt' },
    { action: 'delete', path: '/none' },
    { action: 'rename', path: '/sub/c.txt', to: '/c.txt' },
    { action: 'share', path: '/', days: 1 },
    { action: 'restore', id },
    { action: 'revoke', id: link.id },
  ])
    expect((await other.order(order)).reason, order.action).toBe('noPermission');
  expect(await other.upload('x', 'x')).toBe('noPermission');
  expect(await other.upload('sub/c.txt', 'x', { replace: 'true' })).toBe('noPermission');
  expect(await other.upload('sub/x', 'x')).toBe('stored');
  expect([await other.read('trash'), await other.read('links')]).toEqual([[], []]);
  expect(await other.read('session?path=/')).toMatchObject({ user: 'other', actions: [] });
  expect((await other.read('session?path=/sub/')).actions).toContain('delete');
});

test('an authorize that throws allows nothing, and can ask for a login', async () => {
  const thrown = [
    Object.assign(new Error(), { status: 401, headers: { 'WWW-Authenticate': 'Basic' } }),
  ];
  const app = await startApp(FILES, { authorize: () => Promise.reject(thrown[0]) });
  const order = { action: 'delete', path: '/a.txt' };
  expect(await app.orders([order])).toMatchObject({
    status: 401,
    headers: { 'www-authenticate': 'Basic' },
  });
  expect((await app.begin('x', 1)).status).toBe(401);
  thrown[0] = new Error('the database is away');
  expect(await app.order(order)).toEqual({ error: 'Internal error' });
  expect((await app.begin('x', 1)).status).toBe(500);
  expect(app.content()).toEqual(CONTENT);
});

test("the order that takes a move back leaves another writer's folder of that name alone", async () => {
  const app = await startApp(FILES);
  const { stamp } = await app.order({ action: 'rename', path: '/sub', to: '/two' });
  await app.order({ action: 'rename', path: '/two', to: '/three' });
  await app.order({ action: 'mkdir', path: '/two' });
  const undo = async (path) =>
    (await app.order({ action: 'rename', path, to: '/sub', stamp })).reason;
  expect([await undo('/two'), await undo('/three')]).toEqual(['entryChanged', undefined]);
});
