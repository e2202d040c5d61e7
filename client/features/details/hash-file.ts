import { md5, sha1 } from '@noble/hashes/legacy.js';
import { sha256, sha512 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import type { Algorithm } from './parse-checksums.ts';

const HASHES = { MD5: md5, 'SHA-1': sha1, 'SHA-256': sha256, 'SHA-512': sha512 };
const CHUNK_BYTES = 2 ** 21;

/**
 * A local file's hash, a piece at a time. WebCrypto would need the whole file in memory, and
 * HTTPS; WebAssembly would need a looser CSP.
 */
export async function hashFile(
  file: Blob,
  algorithm: Algorithm,
  signal: AbortSignal,
  onProgress: (bytes: number) => void,
): Promise<string> {
  const hash = HASHES[algorithm].create();
  for (let at = 0; at < file.size; at += CHUNK_BYTES) {
    signal.throwIfAborted();
    hash.update(new Uint8Array(await file.slice(at, at + CHUNK_BYTES).arrayBuffer()));
    onProgress(at);
  }
  return bytesToHex(hash.digest());
}
