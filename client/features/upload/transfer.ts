import { encodeName } from '../../../core/links.ts';
import { HttpError } from '../../source/requests/http-error.ts';
import { urlOf } from '../../source/server.ts';
import { t } from './messages.ts';
import { refusalOf, twinsOf } from './names.ts';

/** The statuses of nginx/upload.conf; 0 is a connection that broke. */
const CAUSES = {
  0: 'connectionLost',
  401: 'wrongPassword',
  403: 'noPermission',
  404: 'folderGone',
  405: 'noPermission',
  409: 'exists',
  413: 'fileTooLarge',
  507: 'diskFull',
} as const;

export const statusOf = (error: unknown): number => (error instanceof HttpError ? error.status : 0);

export function causeOf(status: number): string {
  return t(CAUSES[status as keyof typeof CAUSES] ?? 'refused', { status: `${status}` });
}

/** Why a path may not be written, if it may not. */
export function objectionTo(path: string): string | undefined {
  const reason = refusalOf(path);
  return reason && `${t('reservedName')} ${t(reason)}`;
}

export const targetUrl = (folder: string, name: string): string =>
  urlOf(folder + name.split('/').map(encodeName).join('/'));

/**
 * Makes the browser ask for the password now, rather than after sending a whole file. A PUT to
 * a folder writes nothing, and is a 409 to whoever may write there.
 */
export async function signIn(folder: string): Promise<void> {
  const { status } = await fetch(urlOf(folder), { method: 'PUT' });
  if (status !== 409) throw new HttpError(status);
}

/** The spelling under which `name` exists below `above` already, if it is not its own. */
export async function existingTwin(
  folder: string,
  above: string,
  name: string,
): Promise<string | undefined> {
  for (const twin of twinsOf(name)) {
    const init = { method: 'HEAD', cache: 'no-store' } as const;
    if ((await fetch(targetUrl(folder, above + twin), init)).ok) return twin;
  }
  return undefined;
}

export async function makeFolder(url: string): Promise<void> {
  const { status } = await fetch(url, { method: 'MKCOL' });
  if (status !== 201) throw new HttpError(status);
}

const LARGE_BYTES = 2 ** 20;

/** Sends a file. `fetch` cannot report upload progress. */
export async function putFile(
  url: string,
  file: Blob,
  signal: AbortSignal,
  onProgress: (sent: number) => void,
): Promise<void> {
  // A browser sends the whole body before it reads a refusal.
  if (
    file.size > LARGE_BYTES &&
    (await fetch(url, { method: 'HEAD', cache: 'no-store', signal })).ok
  )
    throw new HttpError(409);
  signal.throwIfAborted();
  const request = new XMLHttpRequest();
  await new Promise((resolve) => {
    request.open('PUT', url);
    request.upload.onprogress = ({ loaded }) => onProgress(loaded);
    request.onloadend = resolve;
    signal.addEventListener('abort', () => request.abort());
    request.send(file);
  });
  if (request.status !== 201 && request.status !== 204) throw new HttpError(request.status);
}
