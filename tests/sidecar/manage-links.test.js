import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { BROWSER } from '../support/http.js';
import { startApp, TUS, writerAt } from '../support/manage.js';
import { expect, test } from '../support/test.js';

const FILES = {
  'secret.txt': 'outside',
  'out/a.txt': 'a',
  'out/b.txt': 'b',
  'out/sub/c.txt': 'c',
  'out/.hidden': 'outside',
  'out/up': { link: '..' },
  'out/leak.txt': { link: '../secret.txt' },
};

async function share(app, path, more) {
  const { link } = await app.order({ action: 'share', path, days: 1, ...more });
  const base = `/team-manage/${link.url}`;
  return {
    ...link,
    ...writerAt(app.origin, `${base}_autoindex/manage/`),
    get: (rest, ...others) => app.get(base + rest, ...others),
  };
}

const namesAt = async (link, rest = '') =>
  (await link.get(`${rest}?format=json`)).json.map(({ name }) => name);

test('a link to a folder gives its page and files, and nothing outside it', async () => {
  const app = await startApp(FILES);
  const link = await share(app, '/out/');
  expect(link.url).toMatch(/^s\/[\w-]{32}\/$/);
  expect(await namesAt(link, 'sub/')).toEqual(['c.txt']);
  expect((await link.get('sub/c.txt')).text).toBe('c');
  for (const rest of ['', 'a.txt', 'none'])
    expect((await link.get(rest, BROWSER)).headers['referrer-policy']).toBe('no-referrer');
  for (const rest of [
    '../secret.txt',
    '%2e%2e/secret.txt',
    '..%2fsecret.txt',
    'up/secret.txt',
    'leak.txt',
    '.hidden',
    'up/',
    '_autoindex/assets/../../../secret.txt',
  ]) {
    const { status, text } = await link.get(rest);
    expect([status >= 400, text.includes('outside')], rest).toEqual([true, false]);
  }
  for (const route of ['trash', 'links', 'session'])
    expect((await link.send('GET', route)).status).toBe(404);
  expect((await link.begin('x', 1)).status).toBeGreaterThanOrEqual(400);
  expect(app.log()).not.toContain(link.url.slice(2, -1));
});

test('a link to a file tells nothing of its neighbours', async () => {
  const link = await share(await startApp(FILES), '/out/a.txt');
  expect(await namesAt(link)).toEqual(['a.txt']);
  expect((await link.get('a.txt')).text).toBe('a');
  for (const query of ['', '?info', '?exists', '?latest']) {
    const [there, missing] = [await link.get(`b.txt${query}`), await link.get(`z.txt${query}`)];
    expect([there.status, there.text], query).toEqual([
      missing.status,
      missing.text.replace('z.txt', 'b.txt'),
    ]);
  }
  for (const rest of [
    '',
    '?limit=5',
    '?latest=*',
    '?format=atom',
    '?info',
    '?recursive',
    '?du',
    'sub/',
  ])
    expect((await link.get(rest)).text, rest).not.toMatch(/b\.txt|c\.txt|leak/);
});

test('a link follows its file, and never shows another that takes the name', async () => {
  const app = await startApp(FILES);
  const [file, other, folder] = [
    await share(app, '/out/a.txt'),
    await share(app, '/out/b.txt'),
    await share(app, '/out/sub'),
  ];
  await app.order({ action: 'rename', path: '/out', to: '/sent' });
  await app.upload('out/a.txt', 'another');
  expect((await file.get('a.txt')).text).toBe('a');

  await app.upload('sent/a.txt', 'n', { replace: 'true' });
  // Another program does this, and the new file may get the old one's inode.
  rmSync(join(app.dir, 'sent/b.txt'));
  writeFileSync(join(app.dir, 'sent/b.txt'), 'n');
  const { id } = await app.order({ action: 'delete', path: '/sent/sub' });
  await app.upload('sent/sub/c.txt', 'n');
  const answers = [await file.get('a.txt'), await other.get('b.txt'), await folder.get('c.txt')];
  expect(answers.map(({ status }) => status)).toEqual([404, 404, 404]);
  expect((await app.read('links')).map(({ isGone }) => isGone)).toEqual([true]);

  await app.order({ action: 'delete', path: '/sent/sub' });
  await app.order({ action: 'restore', id });
  expect([app.content()['sent/sub/c.txt'], (await folder.get('c.txt')).status]).toEqual(['c', 404]);
});

test('a link ends when its file is moved to where it could not be shared', async () => {
  const authorize = (_, { action, path }) => action !== 'share' || path.startsWith('/out/');
  const app = await startApp(FILES, { authorize });
  const link = await share(app, '/out/sub');
  await app.order({ action: 'move', path: '/out/sub', to: '/sub' });
  expect((await link.get('c.txt')).status).toBe(404);
});

test('a link outlasts a restart, and ends when it expires or is revoked', async () => {
  const app = await startApp(FILES);
  const [kept, brief] = [await share(app, '/out/'), await share(app, '/out/', { days: 1e-9 })];
  expect((await brief.get('a.txt')).status).toBe(404);
  const again = await startApp({}, { dir: app.dir, state: app.state });
  const fetch = () => again.get(`/team-manage/${kept.url}a.txt`);
  expect((await fetch()).text).toBe('a');
  await again.order({ action: 'revoke', id: kept.id });
  expect([(await fetch()).status, await again.read('links')]).toEqual([404, []]);
});

test('a password guards every path of its link alone, and can be tried ten times', async () => {
  const app = await startApp(FILES);
  const [link, second] = [
    await share(app, '/out/', { password: 'größe 1' }),
    await share(app, '/out/', { password: 'größe 1' }),
  ];
  const logIn = (password) =>
    link.get('', {}, { method: 'POST', body: `${new URLSearchParams({ password })}` });
  for (const rest of ['', 'a.txt', '?format=json', 'sub/', '_autoindex/_autoindex-config.js'])
    expect((await link.get(rest)).status).toBe(401);
  const [cookie] = (await logIn('größe 1')).headers['set-cookie'][0].split(';');
  expect((await link.get('a.txt', { cookie })).text).toBe('a');
  expect((await second.get('a.txt', { cookie })).status).toBe(401);
  const [, action] = /action="\.\/\.\.\/(.*?)"/.exec((await link.get('sub/?preview=c.txt')).text);
  const body = `${new URLSearchParams({ password: 'größe 1' })}`;
  expect((await link.get(action, {}, { method: 'POST', body })).headers.location).toBe(
    './sub/?preview=c.txt',
  );

  const guesses = await Promise.all(Array.from({ length: 14 }, (_, at) => logIn(`${at}`)));
  expect(guesses.filter(({ status }) => status === 401)).toHaveLength(10);
  expect((await logIn('größe 1')).status).toBe(429);
  expect((await link.get('a.txt', { cookie })).status).toBe(200);
});

test('a drop box takes files up to its quota, and tells no names', async () => {
  const app = await startApp({ 'in/a.txt': 'old', 'in/sub/b': 'b' });
  const box = await share(app, '/in', { quota: 20_000 });
  expect(await box.upload('a.txt', 'new', { replace: 'true' })).toBe('stored');
  expect(await box.upload('sub/c', 'c')).toBe('stored');
  expect(await box.upload('../x', 'x')).toBe('dotName');
  expect(app.content()).toEqual({
    'in/a.txt': 'old',
    'in/a (2).txt': 'new',
    'in/c': 'c',
    'in/sub/b': 'b',
  });
  expect(await namesAt(box)).toEqual([]);
  for (const rest of ['a.txt', 'c', 'sub/', 'sub', 'a.txt?info'])
    expect((await box.get(rest)).status).toBe(404);
  expect((await box.orders([{ action: 'delete', path: '/a.txt' }])).status).toBe(404);

  const begun = await Promise.all([1, 2, 3].map((name) => box.begin(`${name}`, 10_000)));
  expect(begun.map(({ status }) => status).sort()).toEqual([201, 413, 413]);
  await box.send('DELETE', begun.find(({ status }) => status === 201).at, TUS);
  const last = await box.begin('last', 10_000);
  await app.order({ action: 'revoke', id: box.id });
  expect([last.status, (await box.append(last, 0, Buffer.alloc(10_000))).status]).toEqual([
    201, 404,
  ]);
  expect(app.log()).toContain('"user":"guest of writer","action":"upload","path":"/in/a (2).txt"');
});

test('in a full drop box, an abandoned upload gives way to a new one', async () => {
  const app = await startApp({ 'in/': {} });
  const box = await share(app, '/in', { quota: 15_000 });
  await box.begin('a', 10_000);
  // After a restart, every upload has rested.
  const { origin } = await startApp({}, { dir: app.dir, state: app.state });
  const guest = writerAt(origin, `/team-manage/${box.url}_autoindex/manage/`);
  expect(await guest.upload('a', Buffer.alloc(10_000))).toBe('stored');
  expect(await guest.upload('b', Buffer.alloc(10_000))).toBe('overQuota');
});
