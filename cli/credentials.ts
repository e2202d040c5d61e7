import { decodeName } from '../core/links.ts';
import { UsageError } from './errors.ts';

/** The request headers for `--user`, `--header` and a login in the URL. */
export function credentialsFrom(
  url: URL,
  user: string | undefined,
  headers: string[] = [],
): Record<string, string> {
  const login = user ?? (url.username && decodeName(`${url.username}:${url.password}`));
  if (login && !login.includes(':')) throw new UsageError('--user must be NAME:PASSWORD.');
  const given = headers.map((header) => {
    const [, name, value] = /^([\w-]+):\s*([ -~]*)$/.exec(header) ?? [];
    if (!name) throw new UsageError('--header must be "NAME: VALUE".');
    return [name.toLowerCase(), value];
  });
  return {
    ...(login ? { authorization: `Basic ${Buffer.from(login).toString('base64')}` } : {}),
    ...Object.fromEntries(given),
  };
}
