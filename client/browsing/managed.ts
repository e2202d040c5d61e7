// Which folders the handler for managing files is in charge of, and what it has said of the visitor.
import { folderPath, parentPath } from '../../core/links.ts';
import type { Action, Session } from '../../core/manage.ts';
import { backend } from '../source/backend/backend.ts';
import { assetUrl } from '../source/urls.ts';
import { configFor } from './config/config.ts';
import { homeOf } from './home.ts';
import { state } from './state.ts';

export interface ManagedFolder {
  /** The handler's absolute URL, and the URL path of the writable folder. */
  url: string;
  root: string;
}

/** By the handler's URL. `null` is for a visitor who must sign in first. */
export const sessions = new Map<string, Session | null>();

/** Unless the handler names it, the writable folder is the one whose config has `manageUrl`. */
export function managedAt(path = state.path): ManagedFolder | undefined {
  const { manageUrl } = path === state.path ? state.config : configFor(path);
  const given = manageUrl ?? (backend.can.manage && 'manage/');
  if (!given) return undefined;
  const url = assetUrl(given).replace(/\/?$/, '/');
  const prefix = sessions.get(url)?.prefix;
  if (prefix)
    return path.startsWith(folderPath(prefix)) ? { url, root: folderPath(prefix) } : undefined;
  let root = path;
  while (root !== homeOf(path) && configFor(parentPath(root)).manageUrl === manageUrl)
    root = parentPath(root);
  return { url, root };
}

let asked: { visit: object; url?: string } | undefined;

/** In the open folder. Each row asks, so the handler's URL is worked out once. */
export function sessionHere(): Session | null | undefined {
  if (asked?.visit !== state.visit) asked = { visit: state.visit, url: managedAt()?.url };
  const session = sessions.get(asked.url ?? '');
  return !session?.prefix || state.path.startsWith(folderPath(session.prefix))
    ? session
    : undefined;
}

export const mayDo = (action: Action): boolean => sessionHere()?.actions.includes(action) ?? false;

/** What Ctrl+Z takes back. Every later change forgets it. */
export const lastChange: { undo?(): unknown } = {};

let signIn = async (): Promise<unknown> => undefined;

export function offerSignIn(task: typeof signIn): void {
  signIn = task;
}

/** Has the browser ask for the writer's login, if the handler has none yet. */
export const requireSignedIn = async (): Promise<unknown> => sessionHere() === null && signIn();
