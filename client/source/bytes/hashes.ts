// WebCrypto would need a whole file in memory, and HTTPS. Load this with `import()`: it is large.
import { md5, sha1 } from '@noble/hashes/legacy.js';
import { sha256, sha512 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { inSlices } from '../worker/slices.ts';
import type { Chunks } from './chunks.ts';
import { Fault } from './fault.ts';

const STEP_BYTES = 2 ** 18;

/** By the number of their hex digits. */
const HASHES = new Map<number, typeof md5 | typeof sha1 | typeof sha256 | typeof sha512>([
  [32, md5],
  [40, sha1],
  [64, sha256],
  [128, sha512],
]);

/** Gives the chunks on, and in the end their hash of so many hex digits, if there is such a hash. */
export async function* hashing(
  chunks: Chunks | Uint8Array[],
  digits: number,
): AsyncGenerator<Uint8Array, string | undefined> {
  const [hash, rest] = [HASHES.get(digits)?.create(), inSlices()];
  for await (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at += STEP_BYTES) {
      hash?.update(chunk.subarray(at, at + STEP_BYTES));
      await rest();
    }
    yield chunk;
  }
  return hash && bytesToHex(hash.digest());
}

/** Fails at the end if the chunks have another hash than the stated one. */
export async function* checked(chunks: Chunks, stated = ''): Chunks {
  const found = yield* hashing(chunks, stated.length);
  if (found && found !== stated) throw new Fault('badChecksum');
}

/** Undefined if no hash has so many hex digits. */
export async function digestOf(bytes: Uint8Array, digits: number): Promise<string | undefined> {
  const hashed = hashing([bytes], digits);
  await hashed.next();
  return (await hashed.next()).value as string | undefined;
}
