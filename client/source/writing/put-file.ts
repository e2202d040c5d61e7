// Sends one file, and finds out what has become of it.
import { Failure, isAbort, isServerError, statusOf } from '../answers/failure.ts';
import { persevere, queue } from '../requests/request.ts';
import { send } from '../requests/send.ts';
import { sendFile } from '../requests/send-file.ts';
import { exists, PROBE, requireStatus, wishFor } from './dav-requests.ts';
import { isNewerThan, isStored } from './is-stored.ts';
import { Refusal, type Stored, type Transfer } from './writer.ts';

/** A browser sends the whole body before it reads a refusal, so a larger file is worth asking first. */
const LARGE_BYTES = 2 ** 20;
/** A server may still store a file just after its connection has ended. */
const SETTLE_MILLISECONDS = 300;

/** Files that were sent without a clear answer. A later try may find them there. */
const inDoubt = new WeakSet<File>();
/** The URLs of files that this page has reported as stored. */
const confirmed = new Set<string>();

/** A browser refuses to read a file that has changed since it was chosen. */
const requireUnchanged = (file: File): Promise<unknown> =>
  file
    .slice(0, 1)
    .arrayBuffer()
    .catch(() => Promise.reject(new Refusal('fileChanged')));

/** `url` names the file, and `putUrl` is the spelling of it to send it to. */
export async function putFile(
  url: string,
  putUrl: string,
  file: File,
  { signal, onProgress }: Transfer,
): Promise<Stored> {
  const isLarge = file.size > LARGE_BYTES;
  let mayArrive = false;
  let startedAt = 0;

  async function tryOnce(either: AbortSignal): Promise<Stored> {
    await requireUnchanged(file);
    onProgress(0);
    startedAt = performance.now();
    const { status, isWhole } = await sendFile(putUrl, file, either, onProgress).catch(
      (error: unknown) => {
        // A proxy may have given up on a server that went on.
        if (isServerError(error)) inDoubt.add(file);
        throw error;
      },
    );
    mayArrive = isWhole && !status;
    if (status) {
      requireStatus(status, [201, 204]);
      confirmed.add(url);
      return status === 204 ? 'replaced' : 'created';
    }
    inDoubt.add(file);
    either.throwIfAborted();
    await requireUnchanged(file);
    // This fails with the cause, if there is more to it than one broken connection.
    await send(putUrl.replace(/[^/]*$/, ''), { ...PROBE, signal: either });
    throw new Failure('cutOff');
  }

  try {
    if (isLarge && (await exists(url, signal))) throw new Refusal('exists');
    if (isLarge && queue.hasBeenRefused()) await queue.makeRoom({ kind: 'file', signal });
    const folderUrl = url.replace(/[^/]*$/, '');
    return await persevere(folderUrl, { ...wishFor(url, signal), isTriedOnce: isLarge }, tryOnce);
  } catch (error) {
    const isTaken =
      statusOf(error) === 409 || (error instanceof Refusal && error.reason === 'exists');
    // Chromium sends a request again by itself if a connection that it has reused breaks.
    if (statusOf(error) === 409 && !confirmed.has(url) && (await isNewerThan(url, startedAt)))
      inDoubt.add(file);
    if (!inDoubt.has(file) || (error instanceof Refusal && !isTaken)) throw error;
    await new Promise((resolve) => setTimeout(resolve, SETTLE_MILLISECONDS));
    const isThere = await isStored(url, file);
    if (isThere) {
      confirmed.add(url);
      return 'created';
    }
    const isOpen = mayArrive && (isThere === undefined || signal.aborted);
    throw isOpen && isAbort(error) ? new Refusal('unconfirmed') : error;
  }
}
