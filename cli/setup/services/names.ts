// The names and places of setup's services. A line that names one of them is setup's own.
import { createHash } from 'node:crypto';
import { join } from 'node:path';

/** Tests put a folder of their own in place of `/`. */
const system = (path: string): string => join(process.env.DIRLIGHT_SYSTEM_ROOT ?? '/', path);

export const UNIT_FOLDER = system('etc/systemd/system');
export const SYSTEMD_MARK = system('run/systemd/system');

export const INDEX_SERVICE = 'dirlight-index';

export const stateOf = (service: string): string => system(`var/lib/${service}`);
export const socketOf = (service: string): string => system(`run/${service}/socket`);

export type Kind = 'sidecar' | 'manage';

const hashOf = (text: string): string =>
  createHash('sha256').update(text).digest('hex').slice(0, 6);

const wordsOf = (path: string): string =>
  path.replace(/\W+/g, '-').slice(-32).replace(/^-|-$/g, '');

/** A folder gets the same name in every run. */
export function serviceFor(kind: Kind, folder: string, prefix = ''): string {
  return ['dirlight', kind, wordsOf(folder), hashOf(`${folder}\n${prefix}`)]
    .filter(Boolean)
    .join('-');
}

/** The service whose socket an address of nginx names. */
export const serviceAt = (kind: Kind, address = ''): string | undefined =>
  new RegExp(`unix:.*/(dirlight-${kind}-(?:[\\w-]+-)?[0-9a-f]{6})/socket:?$`).exec(address)?.[1];

/** One name, since the handler would take a folder such as `uploads/` for the start of a route. */
export function handlerUriOf(uri: string): string {
  if (uri === '/') return '/dirlight-manage/';
  const words = uri === `/${wordsOf(uri)}/` ? [wordsOf(uri)] : [wordsOf(uri), hashOf(uri)];
  return `/${[...words, 'manage'].filter(Boolean).join('-')}/`;
}
