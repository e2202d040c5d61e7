// The handler for managing files in Express, and a script's view of it.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import express from 'express';
import { Upload } from 'tus-js-client';
import { ask, serveApp } from './http.js';
import { dirlight } from './middleware.js';
import { scratch, tree } from './trees.js';

export const TUS = { 'tus-resumable': '1.0.0' };
export const PIECE = { ...TUS, 'content-type': 'application/offset+octet-stream' };

export const metadataOf = (values) =>
  Object.entries(values)
    .map(([key, value]) => `${key} ${Buffer.from(value).toString('base64')}`)
    .join(',');

/** A script's view of the handler at `base`. */
export function writerAt(origin, base, own = {}) {
  const send = (method, path, headers, body) =>
    ask(origin, base + path, { ...own, ...headers }, { method, body });
  const orders = async (list, key) =>
    send(
      'POST',
      'actions',
      { 'content-type': 'application/json' },
      JSON.stringify({ orders: list, key }),
    );
  return {
    send,
    orders,
    order: async (order) => (await orders([order])).json[0],
    read: async (path) => (await send('GET', path)).json,
    /** Gives the answer, with the upload's own path as `at`. */
    async begin(path, size, more = {}) {
      const headers = {
        ...TUS,
        'upload-length': size,
        'upload-metadata': metadataOf({ path, ...more }),
      };
      const answer = await send('POST', 'uploads/', headers);
      return Object.assign(answer, { at: `uploads/${answer.headers.location}` });
    },
    append: ({ at }, offset, bytes) =>
      send('PATCH', at, { ...PIECE, 'upload-offset': offset }, bytes),
    /** By tus-js-client as it comes. Gives 'stored', or the reason of the refusal. */
    upload: (path, content, { replace, ...options } = {}) =>
      new Promise((resolve, reject) => {
        new Upload(Buffer.from(content), {
          endpoint: `${origin}${base}uploads/`,
          metadata: { path, ...(replace && { replace }) },
          headers: own,
          retryDelays: null,
          ...options,
          onSuccess: () => resolve('stored'),
          onError(error) {
            const reason = error.originalResponse?.getHeader('dirlight-reason');
            return reason ? resolve(reason) : reject(error);
          },
        }).start();
      }),
  };
}

/** Paths to texts. An empty folder has a slash. */
export function contentOf(folder, encoding = 'utf8', start = '') {
  const entries = readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const [path, name] = [join(folder, entry.name), start + entry.name];
    if (entry.isSymbolicLink()) return [[name, 'a link']];
    if (!entry.isDirectory()) return [[name, readFileSync(path, encoding)]];
    return Object.entries(contentOf(path, encoding, `${name}/`));
  });
  return Object.fromEntries(entries.length || !start ? entries : [[start, '']]);
}

/** Express with the listing at /team/ and the handler at /team-manage/. The header X-User stands for a login. */
export async function startApp(files = {}, options = {}) {
  const { dir = tree(files), state = join(scratch(), 'state'), ...rest } = options;
  const app = express()
    .use((req, _, next) => next(void Object.assign(req, { user: req.get('x-user') ?? 'writer' })))
    .use('/team-manage', dirlight.manage(dir, { state, authorize: () => true, ...rest }))
    .use('/team', dirlight(dir, { config: { manageUrl: '/team-manage/' } }), express.static(dir));
  const site = await serveApp(app);
  const as = (user) => writerAt(site.origin, '/team-manage/', { 'x-user': user });
  const log = () => readFileSync(join(state, 'actions.log'), 'utf8');
  return { ...site, ...as('writer'), as, dir, state, log, content: () => contentOf(dir) };
}
