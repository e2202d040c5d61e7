// Uploads, by the protocol tus 1.0. Its makers' server reads the requests, and this file decides on them.

import type { IncomingMessage, ServerResponse } from 'node:http';
import { DataStore, ERRORS, Metadata, Server, Upload } from '@tus/server';
import { chargeFor } from '../../core/manage.ts';
import { decodeBytes } from '../../core/name-bytes.ts';
import { Refusal } from '../../sidecar/refusal.ts';
import { COPY_MARK, land, requireFree } from '../actions/land.ts';
import { seenOf } from '../actions/seen.ts';
import { newId } from '../disk/records.ts';
import { type Caller, requireMay } from '../http/caller.ts';
import { explain } from '../http/exchange.ts';
import { entryNamesOf, pathOf, requireAllowed } from '../names.ts';
import { badRequest, Problem } from '../problem.ts';
import type { Store } from '../store/store.ts';
import type { UploadRecord } from '../store/uploads.ts';

/** The id of what an upload has replaced, in the trash. */
const REPLACED_HEADER = 'Dirlight-Replaced';

interface Call {
  res: ServerResponse;
  caller: Caller;
  id: string;
  /** From the request's URL to the upload's. */
  location: string;
}

class TusStore extends DataStore {
  readonly #store: Store;

  constructor(store: Store) {
    super();
    this.#store = store;
    this.extensions = ['creation', 'creation-with-upload', 'termination', 'expiration'];
  }

  /** The hook `onUploadCreate` has stored it. */
  override async create(upload: Upload): Promise<Upload> {
    return upload;
  }

  override async getUpload(id: string): Promise<Upload> {
    const { uploads } = this.#store;
    const record = uploads.get(id);
    if (!record) throw ERRORS.FILE_NOT_FOUND;
    const about = {
      metadata: { path: record.names.join('/') },
      creation_date: new Date(record.created).toISOString(),
    };
    return new Upload({ id, size: record.size, offset: uploads.offsetOf(id, record), ...about });
  }

  override write(chunks: AsyncIterable<Buffer>, id: string, offset: number): Promise<number> {
    return this.#store.uploads.append(id, chunks, offset);
  }

  override remove(id: string): Promise<void> {
    return this.#store.dropUpload(id);
  }

  override getExpiration(): number {
    return this.#store.uploads.lifetime;
  }
}

function replaceOf(value: string | null | undefined): UploadRecord['replace'] {
  if (value === undefined || value === 'false') return undefined;
  try {
    return value === null || value === 'true' ? {} : { seen: seenOf(JSON.parse(value)) };
  } catch {
    return badRequest('The metadata "replace" must be true, or the listed entry in JSON');
  }
}

/** The library reads metadata as UTF-8, which a folder's name need not be. */
function pathIn(header: string): string {
  const [, encoded] = /(?:^|,)path ([^,]+)/.exec(header) ?? [];
  return encoded
    ? decodeBytes(Buffer.from(encoded, 'base64'))
    : badRequest('The metadata "path" is missing');
}

async function requireMayUpload(
  caller: Caller,
  { names, replace }: Pick<UploadRecord, 'names' | 'replace'>,
): Promise<void> {
  for (const action of ['upload', ...(replace ? ['replace'] : [])] as ('upload' | 'replace')[])
    await requireMay(caller, { action, path: pathOf(names) });
}

/** Where an upload is to go, by its metadata. */
async function targetOf(
  store: Store,
  caller: Caller,
  header: string,
): Promise<Pick<UploadRecord, 'names' | 'depth' | 'replace' | 'linkId'>> {
  const names = entryNamesOf(pathIn(header));
  const name = names.at(-1) as string;
  requireAllowed(name, store.settings);
  if (caller.link) {
    // A guest's folders would tell which exist.
    entryNamesOf(name + COPY_MARK);
    return { names: [name], linkId: caller.link.id };
  }
  const { replace, depth = '0' } = Metadata.parse(header);
  if (!/^\d+$/.test(`${depth}`)) badRequest('The metadata "depth" must be a whole number');
  const target = { names, depth: Number(depth), replace: replaceOf(replace) };
  await requireMayUpload(caller, target).catch(async (error: unknown) => {
    if (error instanceof Problem)
      await store.log({
        user: caller.user(),
        action: 'upload',
        path: pathOf(names),
        refused: error.reason,
      });
    throw error;
  });
  return target;
}

/** An upload that a guest has abandoned gives way to a new one. */
async function takeRoom(
  store: Store,
  linkId: string,
  { owner, size }: UploadRecord,
): Promise<void> {
  const isShort = (): boolean => {
    const { quota = 0, used = 0 } = store.links.get(linkId) ?? {};
    return used + chargeFor(size) > quota && chargeFor(size) <= quota;
  };
  for (const id of store.uploads.restingIds(owner)) if (isShort()) await store.dropUpload(id);
  await store.links.charge(linkId, chargeFor(size));
}

async function begin(
  store: Store,
  { caller, id }: Call,
  size: number,
  header: string,
): Promise<void> {
  const target = await targetOf(store, caller, header);
  const record = { ...target, owner: caller.owner(), size, created: Date.now() };
  const { linkId } = record;
  if (linkId) await takeRoom(store, linkId, record);
  else requireFree(store, record);
  await store.uploads.create(id, record).catch(async (error: unknown) => {
    if (linkId) await store.links.charge(linkId, -chargeFor(size));
    throw error;
  });
}

/** `rest` is what follows `uploads` in the URL's path. */
export type TusRoute = (
  req: IncomingMessage,
  res: ServerResponse,
  caller: Caller,
  rest: string,
) => Promise<void>;

export function createTusRoute(store: Store): TusRoute {
  const { uploads } = store;
  const calls = new WeakMap<object, Call>();
  const callOf = (request: Request): Call =>
    calls.get((request as Request & { node: { req: object } }).node.req) as Call;

  async function finish({ res, caller, id }: Call): Promise<void> {
    const arrival = await land(store, id, caller.user());
    if (arrival?.id) res.setHeader(REPLACED_HEADER, arrival.id);
  }

  const server = new Server({
    path: '/uploads',
    datastore: new TusStore(store),
    allowedOrigins: () => false,
    // A client that asks again has given up its earlier request.
    lockDrainTimeout: 200,
    namingFunction: (request) => callOf(request).id,
    getFileIdFromRequest: (request) => callOf(request).id,
    generateUrl: (request) => callOf(request).location,
    async onUploadCreate(request, { size = 0 }) {
      await begin(store, callOf(request), size, request.headers.get('upload-metadata') ?? '');
      return {};
    },
    onUploadFinish: (request) => finish(callOf(request)).then(() => ({})),
    onResponseError(request, error) {
      if (!(error instanceof Error) || 'status_code' in error) return undefined;
      const { status, headers, body } = explain(error);
      for (const [name, value] of Object.entries(headers))
        callOf(request).res.setHeader(name, value ?? '');
      return { status_code: status, body: JSON.stringify(body) };
    },
  });

  /** Other metadata gives an upload another target, so a taken name costs no second transfer. */
  async function resume(req: IncomingMessage, call: Call): Promise<void> {
    const { caller, id } = call;
    const record = uploads.get(id);
    if (record && !caller.link) await requireMayUpload(caller, record);
    if (record?.owner !== caller.owner()) throw new Problem('entryGone');
    const header = req.headers['upload-metadata'];
    if (header && req.method !== 'DELETE' && !caller.link) {
      const changed = { ...record, ...(await targetOf(store, caller, `${header}`)) };
      if (JSON.stringify(changed) !== JSON.stringify(record)) await uploads.put(id, changed);
    }
    // A client takes the full offset for success, so the file must be in its place before it hears that.
    if (req.method === 'HEAD' && uploads.offsetOf(id, record) === record.size) await finish(call);
  }

  return async (req, res, caller, rest) => {
    const isNew = rest === '' || rest === '/';
    const allowed = isNew ? ['POST', 'OPTIONS'] : ['HEAD', 'PATCH', 'DELETE', 'OPTIONS'];
    if (!allowed.includes(req.method ?? ''))
      throw new Refusal(405, `Only ${allowed.join(', ')} are allowed`, {
        Allow: allowed.join(', '),
      });
    const id = isNew ? newId() : rest.slice(1);
    const call = { res, caller, id, location: rest ? id : `uploads/${id}` };
    if (!isNew && req.method !== 'OPTIONS') await resume(req, call);
    calls.set(req, call);
    await server.handle(req, res);
  };
}
