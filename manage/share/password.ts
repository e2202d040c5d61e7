// The password of a link.
import { createHmac, randomBytes, scrypt, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { promisify } from 'node:util';
import { LRUCache } from 'lru-cache';

const derive = promisify(scrypt) as (
  password: string,
  salt: string,
  length: number,
) => Promise<Buffer>;

export const ATTEMPTS = { count: 10, minutes: 15 };
const COOKIE = 'dirlight-share';

async function hashWith(salt: string, password: string): Promise<string> {
  return `${salt}.${(await derive(password.normalize(), salt, 32)).toString('base64url')}`;
}

export const hashPassword = (password: string): Promise<string> =>
  hashWith(randomBytes(16).toString('base64url'), password);

function isSame(a: string, b: string): boolean {
  const [first, second] = [Buffer.from(a), Buffer.from(b)];
  return first.length === second.length && timingSafeEqual(first, second);
}

/** Only the server knows the hash, so only it can make this. */
const proofOf = (hash: string): string =>
  createHmac('sha256', hash).update(COOKIE).digest('base64url');

export const hasProof = ({ headers }: IncomingMessage, hash: string): boolean =>
  (headers.cookie ?? '')
    .split(/; */)
    .some((cookie) => isSame(cookie, `${COOKIE}=${proofOf(hash)}`));

/** Without a Path, it holds below the URL that has set it, wherever a proxy has put that. */
export function cookieFor({ headers, socket }: IncomingMessage, hash: string): string {
  const isSecure = 'encrypted' in socket || headers['x-forwarded-proto'] === 'https';
  return `${COOKIE}=${proofOf(hash)}; HttpOnly; SameSite=Lax${isSecure ? '; Secure' : ''}`;
}

/** Makes the check of a password. Its limit is for each link, since a guesser can have many addresses. */
export function createPasswordCheck(): (
  hash: string,
  password: string,
) => Promise<'right' | 'wrong' | 'locked'> {
  const attempts = new LRUCache<string, { count: number }>({
    max: 10_000,
    ttl: ATTEMPTS.minutes * 60_000,
  });
  return async (hash, password) => {
    const tried = attempts.get(hash) ?? { count: 0 };
    if (!attempts.has(hash)) attempts.set(hash, tried);
    // It counts before the slow check, so that attempts at the same time count too.
    if (tried.count >= ATTEMPTS.count) return 'locked';
    tried.count++;
    if (!isSame(await hashWith(hash.split('.')[0] ?? '', password), hash)) return 'wrong';
    tried.count--;
    return 'right';
  };
}
