import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';

const CHUNK_BYTES = 2 ** 21;

/**
 * A local file's SHA-256, a piece at a time. WebCrypto would need the whole file in memory, and
 * HTTPS; WebAssembly would need a looser CSP.
 */
export async function hashFile(
  file: Blob,
  signal: AbortSignal,
  onProgress: (bytes: number) => void,
): Promise<string> {
  const hash = sha256.create();
  for (let at = 0; at < file.size; at += CHUNK_BYTES) {
    signal.throwIfAborted();
    hash.update(new Uint8Array(await file.slice(at, at + CHUNK_BYTES).arrayBuffer()));
    onProgress(at);
  }
  return bytesToHex(hash.digest());
}
