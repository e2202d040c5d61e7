// The hashes that an RPM package may use. Load this with `import()`: it is large.
import { md5, sha1 } from '@noble/hashes/legacy.js';
import { sha224, sha256, sha384, sha512 } from '@noble/hashes/sha2.js';
import { sha3_256, sha3_512 } from '@noble/hashes/sha3.js';
import type { Chunks } from '../bytes/chunks.ts';
import { Fault } from '../bytes/fault.ts';
import { type Hash, hashingWith } from '../bytes/hashes.ts';

/** By their numbers in OpenPGP. */
const HASHES: Record<number, Hash | undefined> = {
  1: md5,
  2: sha1,
  8: sha256,
  9: sha384,
  10: sha512,
  11: sha224,
  12: sha3_256,
  14: sha3_512,
};

/** Fails at the end if the chunks have another hash than the stated one. */
export async function* checked(
  chunks: Chunks | Uint8Array[],
  algorithm: number,
  stated?: string,
): Chunks {
  if (!stated) return yield* chunks;
  const hash = HASHES[algorithm];
  if (!hash) throw new Fault('cannotDecode');
  if ((yield* hashingWith(hash, chunks)) !== stated) throw new Fault('badChecksum');
}
