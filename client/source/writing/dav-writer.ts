// Writing through nginx/upload.conf.
import { encodeName } from '../../../core/links.ts';
import { isInterruption, opensLoginBox, statusOf } from '../answers/failure.ts';
import { refusalOfStranger } from '../listings/folder-reader.ts';
import { urlOf } from '../urls.ts';
import { asRefusal, exists, mkcol, probe } from './dav-requests.ts';
import { isIndexName, refusalOf, twinsOf } from './names.ts';
import { LARGE_BYTES, putFile } from './put-file.ts';
import { Refusal, type Writer } from './writer.ts';

const targetUrl = (folder: string, path: string): string =>
  urlOf(folder + path.split('/').map(encodeName).join('/'));

function requireAllowed(path: string): void {
  const reason = refusalOf(path);
  if (reason) throw new Refusal(reason);
}

/** The spelling under which `name` exists below `above` already, if it is not its own. */
async function existingTwin(
  folder: string,
  above: string,
  name: string,
): Promise<string | undefined> {
  for (const twin of twinsOf(name)) if (await exists(targetUrl(folder, above + twin))) return twin;
  return undefined;
}

/** Only for a writer who has passed the probe of the folder, so that a 403 is about the name. */
async function requireIndexNameAllowed(folder: string, path: string): Promise<void> {
  if (!isIndexName(path)) return;
  await probe(targetUrl(folder, path.replace(/\/?$/, '/'))).catch((error: unknown) => {
    throw statusOf(error) === 403 ? new Refusal('indexName') : error;
  });
}

async function createFolder(folder: string, path: string): Promise<void> {
  await requireIndexNameAllowed(folder, path);
  await mkcol(targetUrl(folder, path)).catch(async (error: unknown) => {
    const isOfFile =
      statusOf(error) === 405 && (await exists(targetUrl(folder, path.slice(0, -1))));
    throw isOfFile ? new Refusal('fileInTheWay') : error;
  });
}

/**
 * Chromium sends the password that it has for the longest matching path. Where that is a reader's,
 * it sends the whole file, is refused, and sends it again. A second slash makes a longer path that
 * only the writer's password has been used for.
 */
async function writersPath(folder: string): Promise<string> {
  const refusal = await refusalOfStranger(folder);
  if (!refusal || !opensLoginBox(refusal)) return folder;
  return probe(urlOf(`${folder}/`)).then(
    () => `${folder}/`,
    (error: unknown) => (isInterruption(error) ? Promise.reject(error) : folder),
  );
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

  const signIn = (folder: string): Promise<void> =>
    once(`probe ${folder}`, () => probe(urlOf(folder)));

  /** Makes a folder, and gives its name as it is spelt there. An existing one is simply added to. */
  async function enter(folder: string, above: string, name: string): Promise<string> {
    const twin = await existingTwin(folder, above, name);
    if (twin) return twin;
    await createFolder(folder, above + name).catch(
      (error: unknown) => statusOf(error) === 409 || Promise.reject(error),
    );
    return name;
  }

  /** Gives the path as it is spelt on the server, and the folder's path to send the file by. */
  async function prepare(folder: string, path: string, file?: File): Promise<[string, string]> {
    requireAllowed(path);
    await signIn(folder);
    const own = path.slice(path.lastIndexOf('/') + 1);
    await requireIndexNameAllowed(folder, own);
    let above = '';
    for (const [part] of path.matchAll(/[^/]*\//g))
      above += await once(`enter ${folder}${above}${part.normalize()}`, () =>
        enter(folder, above, part),
      );
    if (!file) return [above, folder];
    if (await existingTwin(folder, above, own)) throw new Refusal('exists');
    const isLarge = file.size > LARGE_BYTES;
    return [
      above + own,
      isLarge ? await once(`path ${folder}`, () => writersPath(folder)) : folder,
    ];
  }

  return {
    async store(folder, path, file, transfer) {
      try {
        const [spelt, sentBy] = await unlessCancelled(prepare(folder, path, file), transfer.signal);
        if (!file) return 'created';
        return await putFile(targetUrl(folder, spelt), targetUrl(sentBy, spelt), file, transfer);
      } catch (error) {
        throw asRefusal(error);
      }
    },
    async makeFolder(folder, name) {
      try {
        requireAllowed(name);
        await signIn(folder);
        if (await existingTwin(folder, '', name)) throw new Refusal('exists');
        await createFolder(folder, name);
      } catch (error) {
        throw asRefusal(error);
      }
    },
  };
}
