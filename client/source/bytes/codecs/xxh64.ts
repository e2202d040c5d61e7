// XXH64 with a seed of 0, whose lower half is a Zstandard frame's checksum.
import { concat, viewOf } from '../chunks.ts';

const P1 = 0x9e3779b185ebca87n;
const P2 = 0xc2b2ae3d27d4eb4fn;
const P3 = 0x165667b19e3779f9n;
const P4 = 0x85ebca77c2b2ae63n;
const P5 = 0x27d4eb2f165667c5n;
const STRIPE_BYTES = 32;

const wrapped = (value: bigint): bigint => BigInt.asUintN(64, value);
const rotated = (value: bigint, bits: bigint): bigint =>
  wrapped((wrapped(value) << bits) | (wrapped(value) >> (64n - bits)));
const mixed = (sum: bigint, lane: bigint): bigint => wrapped(rotated(sum + lane * P2, 31n) * P1);

// Most engines allocate each BigInt, so the loop over all bytes does `mixed` in halves of 32 bits.
const [P1_LOW, P1_HIGH, P2_LOW, P2_HIGH] = [
  0x85ebca87 | 0,
  0x9e3779b1 | 0,
  0x27d4eb4f,
  0xc2b2ae3d | 0,
];

/** The upper half of the product of two unsigned numbers. */
function carryOf(a: number, b: number): number {
  const lower = (Math.imul(a >>> 16, b & 0xffff) + (Math.imul(a & 0xffff, b & 0xffff) >>> 16)) | 0;
  const upper = (Math.imul(a & 0xffff, b >>> 16) + (lower & 0xffff)) | 0;
  return (Math.imul(a >>> 16, b >>> 16) + (lower >>> 16) + (upper >>> 16)) | 0;
}

function mixLane(sums: DataView, lane: number, view: DataView, end: number): void {
  let [low, high] = [sums.getInt32(lane, true), sums.getInt32(lane + 4, true)];
  for (let at = lane; at < end; at += STRIPE_BYTES) {
    const a = view.getInt32(at, true);
    const b = view.getInt32(at + 4, true);
    const sumLow = (low + Math.imul(a, P2_LOW)) | 0;
    const product = carryOf(a, P2_LOW) + Math.imul(a, P2_HIGH) + Math.imul(b, P2_LOW);
    const sumHigh = (high + product + Number(sumLow >>> 0 < low >>> 0)) | 0;
    const c = (sumLow << 31) | (sumHigh >>> 1);
    const d = (sumHigh << 31) | (sumLow >>> 1);
    low = Math.imul(c, P1_LOW);
    high = (carryOf(c, P1_LOW) + Math.imul(c, P1_HIGH) + Math.imul(d, P1_LOW)) | 0;
  }
  sums.setInt32(lane, low, true);
  sums.setInt32(lane + 4, high, true);
}

const LANES = [0, 8, 16, 24];

export class Xxh64 {
  #sums = new DataView(new ArrayBuffer(STRIPE_BYTES));
  #rest: Uint8Array = new Uint8Array();
  #length = 0;

  constructor() {
    for (const [at, start] of [P1 + P2, P2, 0n, -P1].entries())
      this.#sums.setBigUint64(8 * at, start, true);
  }

  update(more: Uint8Array): void {
    const bytes = this.#rest.length ? concat([this.#rest, more]) : more;
    const end = bytes.length - (bytes.length % STRIPE_BYTES);
    for (const lane of LANES) mixLane(this.#sums, lane, viewOf(bytes), end);
    this.#rest = bytes.slice(end);
    this.#length += more.length;
  }

  lowerHalf(): number {
    let hash = P5;
    if (this.#length >= STRIPE_BYTES) {
      const sums = LANES.map((lane) => this.#sums.getBigUint64(lane, true));
      hash = [1n, 7n, 12n, 18n].reduce(
        (sum, bits, at) => sum + rotated(sums[at] as bigint, bits),
        0n,
      );
      for (const sum of sums) hash = wrapped((hash ^ mixed(0n, sum)) * P1 + P4);
    }
    hash += BigInt(this.#length);
    const view = viewOf(this.#rest);
    let at = 0;
    for (; at + 8 <= view.byteLength; at += 8)
      hash = rotated(hash ^ mixed(0n, view.getBigUint64(at, true)), 27n) * P1 + P4;
    for (; at + 4 <= view.byteLength; at += 4)
      hash = rotated(hash ^ (BigInt(view.getUint32(at, true)) * P1), 23n) * P2 + P3;
    for (const byte of this.#rest.subarray(at))
      hash = rotated(hash ^ (BigInt(byte) * P5), 11n) * P1;
    hash = wrapped(hash);
    hash = wrapped((hash ^ (hash >> 33n)) * P2);
    hash = wrapped((hash ^ (hash >> 29n)) * P3);
    return Number(BigInt.asUintN(32, hash ^ (hash >> 32n)));
  }
}
