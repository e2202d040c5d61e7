// Sends one file by tus, and goes on after whatever may pass.
import { type DetailedError, Upload } from 'tus-js-client';
import { encodeBytes } from '../../../core/encode-bytes.ts';
import { isAbort, isFailure, isServerError, statusOf } from '../answers/failure.ts';
import { sendTus, stackFor } from './tus-stack.ts';
import { Refusal, type Transfer } from './writer.ts';

/** Many proxies refuse more than 100 MB, and nginx by default more than 1 MiB. */
const PIECE = { first: 2 ** 26, least: 2 ** 16, shrinksBy: 4 };
/** So long the page tries without any progress, as while the server restarts. */
const PATIENCE = { milliseconds: 20_000, firstPause: 100, longestPause: 2000 };
const SETTLE_MILLISECONDS = 5000;

/** What this server has taken so far. */
let pieceBytes = PIECE.first;

export interface Sending {
  endpoint: string;
  path: string;
  /** How many folders at its start are known to exist, and are not to be made again. */
  depth: number;
  /** Of the upload on the server, once there is one. */
  url?: string;
  onUrl(url: string): void;
}

const toBase64 = (text: string): string => btoa(String.fromCharCode(...encodeBytes(text)));

/** The library would lose the bytes of a folder's name that is not UTF-8. */
const metadataOf = ({ path, depth }: Sending, { replaces }: Transfer): string =>
  [
    `path ${toBase64(path)}`,
    `depth ${toBase64(`${depth}`)}`,
    ...(replaces ? [`replace ${toBase64(JSON.stringify(replaces))}`] : []),
  ].join(',');

/** A browser refuses to read a file that has changed since it was chosen. */
export const readPart = (file: File, start: number, end?: number): Promise<ArrayBuffer> =>
  file
    .slice(start, end)
    .arrayBuffer()
    .catch(() => Promise.reject(new Refusal('fileChanged')));

/** Gives whether the last piece had arrived before the visitor cancelled. Otherwise, the pieces are removed. */
async function settleCancelled(url: string, size: number): Promise<boolean> {
  const ask = (method: string) =>
    sendTus(
      method,
      url,
      { 'Tus-Resumable': '1.0.0' },
      null,
      AbortSignal.timeout(SETTLE_MILLISECONDS),
    );
  const answer = await ask('HEAD').catch((error: unknown) =>
    error instanceof Refusal ? undefined : Promise.reject(error),
  );
  if (answer?.headers.get('upload-offset') === `${size}`) return true;
  await ask('DELETE').catch(() => {});
  return false;
}

/** Gives how many bytes of this call the server has taken. */
export async function sendInPieces(
  file: File,
  sending: Sending,
  transfer: Transfer,
): Promise<number> {
  const { signal } = transfer;
  let [offset, sent, taken, lastProgress] = [0, 0, 0, performance.now()];

  const tryOnce = (): Promise<unknown> =>
    new Promise((resolve, reject) => {
      const upload: Upload = new Upload(file, {
        endpoint: sending.endpoint,
        uploadUrl: sending.url,
        headers: { 'Upload-Metadata': metadataOf(sending, transfer) },
        chunkSize: pieceBytes,
        httpStack: stackFor(signal),
        retryDelays: null,
        storeFingerprintForResuming: false,
        onUploadUrlAvailable() {
          sending.url = upload.url as string;
          sending.onUrl(sending.url);
        },
        onAfterResponse(_, response) {
          const now = Number(response.getHeader('Upload-Offset') ?? 0);
          if (now > offset) lastProgress = performance.now();
          offset = now;
        },
        onChunkComplete(bytes) {
          taken += bytes;
        },
        onProgress(bytes) {
          sent = bytes;
          transfer.onProgress(bytes);
        },
        onSuccess: resolve,
        onError: (error) => reject((error as DetailedError).causingError ?? error),
      });
      upload.start();
    });

  /** Gives false where the pieces cannot be any smaller. */
  function shrink(): boolean {
    const last = Math.min(pieceBytes, file.size - offset);
    while (pieceBytes >= last && pieceBytes > PIECE.least) pieceBytes /= PIECE.shrinksBy;
    return pieceBytes < last;
  }

  for (
    let [pause, cuts] = [PATIENCE.firstPause, 0];
    ;
    pause = Math.min(2 * pause, PATIENCE.longestPause)
  ) {
    const [before, wasCreated] = [offset, Boolean(sending.url)];
    try {
      await tryOnce();
      return taken;
    } catch (error) {
      if (signal.aborted && sending.url) {
        const hasArrived = await settleCancelled(sending.url, file.size).catch(() => {
          if (sent === file.size) throw new Refusal('unconfirmed');
        });
        if (hasArrived) return taken;
      }
      if (isAbort(error) || error instanceof Refusal) throw error;
      await readPart(file, 0, 1);
      if (statusOf(error) === 413) {
        if (shrink()) continue;
        throw new Refusal('fileTooLarge');
      }
      const isCut = isFailure(error, 'cutOff', 'offline');
      const mayPass = isCut || isServerError(error);
      if (!mayPass || performance.now() - lastProgress > PATIENCE.milliseconds) throw error;
      // A proxy may close the connection on a piece that is too large, before the browser has read its 413.
      cuts = isCut && wasCreated && offset === before ? cuts + 1 : 0;
      if (cuts > 1) shrink();
      await new Promise((resolve) => setTimeout(resolve, pause));
    }
  }
}
