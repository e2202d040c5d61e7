// Writing through nginx/upload.conf.

import { encodeName } from '../../../core/links.ts';
import { twinsOf } from '../../../core/manage.ts';
import { isInterruption, opensLoginBox, statusOf } from '../answers/failure.ts';
import { refusalOfStranger } from '../listings/folder-reader.ts';
import { urlOf } from '../urls.ts';
import { asRefusal, exists, mkcol, probe } from './dav-requests.ts';
import { isIndexName, refusalOf } from './names.ts';
import { putFile } from './put-file.ts';
import { Refusal, type Writer } from './writer.ts';

/** A folder that the visitor may write to. Each function gives the URL of a path below it. */
interface Target {
  toRead(path: string): string;
  toWrite(path: string): string;
}

const below =
  (folder: string) =>
  (path: string): string =>
    urlOf(folder + path.split('/').map(encodeName).join('/'));

/**
 * Chromium sends the password that it has for the longest matching path. Where that is a reader's,
 * it sends a whole file, is refused, and sends it again. So where readers have a password, every
 * write has a second slash, which makes a longer path that only the writer's password is used for.
 */
async function signIn(folder: string): Promise<Target> {
  const toRead = below(folder);
  const refusal = await refusalOfStranger(folder);
  if (refusal && opensLoginBox(refusal)) {
    const toWrite = below(`${folder}/`);
    try {
      await probe(toWrite(''));
      return { toRead, toWrite };
    } catch (error) {
      // A proxy may not let two slashes pass.
      if (isInterruption(error) || statusOf(error) === 401) throw error;
    }
  }
  await probe(toRead(''));
  return { toRead, toWrite: toRead };
}

function requireAllowed(path: string): void {
  const reason = refusalOf(path);
  if (reason) throw new Refusal(reason);
}

/** The spelling under which `name` exists below `above` already, if it is not its own. */
async function existingTwin(
  { toRead }: Target,
  above: string,
  name: string,
): Promise<string | undefined> {
  for (const twin of twinsOf(name)) if (await exists(toRead(above + twin))) return twin;
  return undefined;
}

/** The folder itself has passed this probe, so a 403 is about the name. */
async function requireIndexNameAllowed({ toWrite }: Target, name: string): Promise<void> {
  if (!isIndexName(name)) return;
  await probe(toWrite(name.replace(/\/?$/, '/'))).catch((error: unknown) => {
    throw statusOf(error) === 403 ? new Refusal('indexName') : error;
  });
}

async function createFolder(target: Target, path: string): Promise<void> {
  await requireIndexNameAllowed(target, path);
  await mkcol(target.toWrite(path)).catch(async (error: unknown) => {
    const isOfFile = statusOf(error) === 405 && (await exists(target.toRead(path.slice(0, -1))));
    throw isOfFile ? new Refusal('fileInTheWay') : error;
  });
}

/** Makes a folder, and gives its name as it is spelt there. An existing one is simply added to. */
async function enter(target: Target, above: string, name: string): Promise<string> {
  const twin = await existingTwin(target, above, name);
  if (twin) return twin;
  await createFolder(target, above + name).catch(
    (error: unknown) => statusOf(error) === 409 || Promise.reject(error),
  );
  return name;
}

/** A shared step goes on for the others when one transfer is cancelled. */
const unlessCancelled = <T>(step: Promise<T>, signal: AbortSignal): Promise<T> =>
  new Promise((resolve, reject) => {
    signal.addEventListener('abort', () => reject(signal.reason));
    step.then(resolve, reject);
    signal.throwIfAborted();
  });

export function createDavWriter(): Writer {
  const shared = new Map<string, Promise<unknown>>();

  /** A step that several files need. One that has failed is taken again by the next. */
  function once<T>(key: string, step: () => Promise<T>): Promise<T> {
    const promise = shared.get(key) ?? step();
    shared.set(key, promise);
    promise.catch(() => shared.get(key) === promise && shared.delete(key));
    return promise as Promise<T>;
  }

  /** Makes the folders on the way. Gives the path as it is spelt on the server. */
  async function prepare(folder: string, path: string): Promise<[Target, string]> {
    requireAllowed(path);
    const target = await once(`sign in ${folder}`, () => signIn(folder));
    const own = path.slice(path.lastIndexOf('/') + 1);
    await requireIndexNameAllowed(target, own);
    let above = '';
    for (const [part] of path.matchAll(/[^/]*\//g))
      above += await once(`enter ${folder}${above}${part.normalize()}`, () =>
        enter(target, above, part),
      );
    if (await existingTwin(target, above, own)) throw new Refusal('exists');
    return [target, above + own];
  }

  return {
    async store(folder, path, file, transfer) {
      try {
        const [{ toRead, toWrite }, spelt] = await unlessCancelled(
          prepare(folder, path),
          transfer.signal,
        );
        return file ? await putFile(toRead(spelt), toWrite(spelt), file, transfer) : 'created';
      } catch (error) {
        throw asRefusal(error);
      }
    },
    async makeFolder(folder, name) {
      try {
        requireAllowed(name);
        const target = await signIn(folder);
        if (await existingTwin(target, '', name)) throw new Refusal('exists');
        await createFolder(target, name);
      } catch (error) {
        throw asRefusal(error);
      }
    },
  };
}
