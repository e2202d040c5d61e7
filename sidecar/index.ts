import { realpathSync } from 'node:fs';
import { sep } from 'node:path';
import { createHandler } from './handler.ts';
import { createManager } from './load-manager.ts';
import { resolveOptions } from './options.ts';
import type Dirlight from './types.d.cts';

/** The real paths of the folders that this process lists, and of those that it manages. */
const [listed, managed]: [string[], string[]] = [[], []];

const isIn = (folders: string[], path: string): boolean =>
  folders.some((folder) => (path + sep).startsWith(folder.endsWith(sep) ? folder : folder + sep));

function list(dir: string, options?: Dirlight.Options): Dirlight.Middleware {
  const settings = resolveOptions(dir, options);
  const handle = createHandler({ ...settings, isUploaded: (real) => isIn(managed, real) });
  listed.push(realpathSync(settings.root));
  return (req, res, next) => {
    void handle(req, res, next);
  };
}

function manage(dir: string, options: Dirlight.ManageOptions): Dirlight.Middleware {
  let root = '';
  const middleware = createManager(dir, options, () => isIn(listed, root));
  root = realpathSync(dir);
  managed.push(root);
  return middleware;
}

export const dirlight: typeof Dirlight = Object.assign(list, { manage });
