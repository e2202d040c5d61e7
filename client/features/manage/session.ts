// Asks the handler who the visitor is, without opening the browser's login box unasked.
import { decodeName } from '../../../core/links.ts';
import type { Session } from '../../../core/manage.ts';
import { type ManagedFolder, managedAt, sessions } from '../../browsing/managed.ts';
import { state, update } from '../../browsing/state.ts';
import { readStored, writeStored } from '../../browsing/storage.ts';
import { Failure, isFailure, opensLoginBox, statusOf } from '../../source/answers/failure.ts';
import { backend } from '../../source/backend/backend.ts';
import { refusalOfStranger } from '../../source/listings/folder-reader.ts';
import type { Manager } from '../../source/writing/manager.ts';

const KEY = 'dirlight-signed-in';

export const managerHere = (): Promise<Manager> =>
  backend.openManager((managedAt() as ManagedFolder).url);

/** A path as the handler takes it: from the writable folder. */
export const pathIn = (folder: string, name = ''): string =>
  `/${decodeName(folder.slice(managedAt(folder)?.root.length))}${name}`;

const isSignedIn = (url: string): boolean => readStored('sessionStorage', KEY)[url] === true;

/** Whether the browser has the password that the handler wants, or needs none. */
async function mayAsk(manager: Manager, url: string): Promise<boolean> {
  if (sessions.get(url) || isSignedIn(url)) return true;
  const refusal = await manager
    .session('/', { credentials: 'omit', isOptional: true })
    .catch((error: unknown) => error);
  if (!(refusal instanceof Failure && opensLoginBox(refusal))) return true;
  return (await refusalOfStranger(state.path))?.challenge === refusal.challenge;
}

/** What the visitor may do can differ for each folder. */
export async function loadSession(isAsked = false): Promise<void> {
  const [{ path }, managed] = [state, managedAt()];
  if (!managed) return;
  const { url } = managed;
  const manager = await backend.openManager(url);
  let session: Session | null = null;
  try {
    if (isAsked || (await mayAsk(manager, url)))
      session = await manager.session(pathIn(path), { isOptional: !isAsked });
  } catch (error) {
    if (isAsked || !(isFailure(error, 'loginExpired') || statusOf(error) === 403)) throw error;
  }
  if (path !== state.path) return;
  sessions.set(url, session);
  writeStored('sessionStorage', KEY, {
    ...readStored('sessionStorage', KEY),
    [url]: Boolean(session),
  });
  // The handler has named another folder than the config suggests.
  if (managedAt() && managedAt()?.root !== managed.root) return loadSession();
  update();
}
