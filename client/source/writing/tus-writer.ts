// Writing through the handler for managing files.
import { crc32 } from '../../../core/crc32.ts';
import { decodeName, segmentsOf } from '../../../core/links.ts';
import { Failure, opensLoginBox } from '../answers/failure.ts';
import { managerAt, requireDone } from './manager.ts';
import { readPart, type Sending, sendInPieces } from './send-in-pieces.ts';
import { Refusal, type Transfer, type Writer } from './writer.ts';

export interface Managed {
  /** The handler's absolute URL, and the URL path of the writable folder. */
  url: string;
  root: string;
  /** The URLs of unfinished uploads, which outlast the page. */
  unfinished: { get(key: string): string | undefined; set(key: string, url?: string): void };
}

/** A smaller file is sent again sooner than it is looked up. */
const REMEMBERED_BYTES = 2 ** 20;
const SAMPLE_BYTES = 2 ** 16;

/** The upload of each file that this page has begun. It also serves under another name. */
const begun = new WeakMap<File, string>();

/** After a reload, this tells a file that is picked again from another of its name. */
async function fingerprintOf(file: File): Promise<string> {
  const ends = [await readPart(file, 0, SAMPLE_BYTES), await readPart(file, -SAMPLE_BYTES)];
  return [file.size, file.lastModified, ...ends.map((bytes) => crc32(new Uint8Array(bytes)))].join(
    ' ',
  );
}

export function createTusWriter({ url, root, unfinished }: Managed): Writer {
  const manager = managerAt(url);
  const pathOf = (folder: string, below: string): string =>
    decodeName(folder.slice(root.length)) + below;
  const makeFolder = async (path: string): Promise<unknown> =>
    requireDone((await manager.prepare([{ action: 'mkdir', path }])())[0]);

  async function makeFolders(folder: string, below: string): Promise<void> {
    for (const { index } of below.matchAll(/\//g))
      await makeFolder(pathOf(folder, below.slice(0, index))).catch(
        (error: unknown) =>
          (error instanceof Refusal && error.reason === 'exists') || Promise.reject(error),
      );
  }

  async function send(
    folder: string,
    below: string,
    file: File,
    transfer: Transfer,
  ): Promise<void> {
    const path = pathOf(folder, below);
    const key =
      file.size > REMEMBERED_BYTES ? `${url} ${path} ${await fingerprintOf(file)}` : undefined;
    const earlier = key && !begun.has(file) ? unfinished.get(key) : undefined;
    const sending: Sending = {
      endpoint: `${url}uploads/`,
      path,
      depth: segmentsOf(folder).length - segmentsOf(root).length,
      url: begun.get(file) ?? earlier,
      onUrl(own) {
        begun.set(file, own);
        if (key) unfinished.set(key, own);
      },
    };
    const taken = await sendInPieces(file, sending, transfer);
    begun.delete(file);
    if (key) unfinished.set(key);
    // It had arrived before the reload, and may have been deleted since.
    if (earlier && !taken) await send(folder, below, file, transfer);
  }

  const asRefusal = (error: unknown): Promise<never> =>
    Promise.reject(
      error instanceof Failure && opensLoginBox(error) ? new Refusal('wrongPassword') : error,
    );

  return {
    async store(folder, below, file, transfer) {
      await (file ? send(folder, below, file, transfer) : makeFolders(folder, below)).catch(
        asRefusal,
      );
      return 'created';
    },
    makeFolder: (folder, name) => makeFolder(pathOf(folder, name)).then(() => {}, asRefusal),
  };
}
