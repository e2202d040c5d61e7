// WebCrypto would need a whole file in memory, and HTTPS. Load this with `import()`: it is large.
import { md5, sha1 } from '@noble/hashes/legacy.js';
import { sha256, sha512 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { inSlices } from '../worker/slices.ts';
import type { Chunks } from './chunks.ts';

const STEP_BYTES = 2 ** 18;

export interface Hash {
  create(): { update(bytes: Uint8Array): unknown; digest(): Uint8Array };
}

/** By the number of their hex digits. */
const HASHES = new Map<number, Hash>([
  [32, md5],
  [40, sha1],
  [64, sha256],
  [128, sha512],
]);

type Hashing = AsyncGenerator<Uint8Array, string | undefined>;

/** Gives the chunks on, and in the end their hash. */
export async function* hashingWith(kind: Hash | undefined, chunks: Chunks | Uint8Array[]): Hashing {
  const [hash, rest] = [kind?.create(), inSlices()];
  for await (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at += STEP_BYTES) {
      hash?.update(chunk.subarray(at, at + STEP_BYTES));
      await rest();
    }
    yield chunk;
  }
  return hash && bytesToHex(hash.digest());
}

/** With the hash of so many hex digits, if there is one. */
export const hashing = (chunks: Chunks, digits: number): Hashing =>
  hashingWith(HASHES.get(digits), chunks);
