// LZMA: literals and matches, each coded with odds that depend on what came just before.
import type { History } from './history.ts';
import { requireThat } from './input.ts';
import { evenOdds, RangeDecoder } from './range-decoder.ts';

/** A state tells the kinds of the last few symbols. Below this one, the last was a literal. */
const FIRST_MATCH_STATE = 7;
const STATES = 12;
const AFTER_LITERAL = [0, 0, 0, 0, 1, 2, 3, 4, 5, 6, 4, 5];
const MAX_POSITIONS = 16;
const MIN_LENGTH = 2;
const ODDS_PER_LITERAL = 0x300;
/** From this slot on, the middle bits of a distance have even odds. */
const FIRST_DIRECT_SLOT = 14;
const END_MARK = 0xffff_ffff;

class Lengths {
  choice = evenOdds(2);
  low = evenOdds(MAX_POSITIONS * 8);
  middle = evenOdds(MAX_POSITIONS * 8);
  high = evenOdds(256);

  read(coder: RangeDecoder, position: number): number {
    if (!coder.bit(this.choice, 0)) return MIN_LENGTH + coder.tree(this.low, position * 8, 3);
    if (!coder.bit(this.choice, 1))
      return MIN_LENGTH + 8 + coder.tree(this.middle, position * 8, 3);
    return MIN_LENGTH + 16 + coder.tree(this.high, 0, 8);
  }
}

export class Lzma {
  coder = new RangeDecoder();
  state = 0;
  /** The last four distances, each less one, the latest first. */
  recent = new Uint32Array(4);
  isMatch = evenOdds(STATES * MAX_POSITIONS);
  isRecent = evenOdds(STATES);
  isOlder = evenOdds(3 * STATES);
  isLong = evenOdds(STATES * MAX_POSITIONS);
  slots = evenOdds(4 * 64);
  nearBits = evenOdds(128);
  lowBits = evenOdds(16);
  newLengths = new Lengths();
  recentLengths = new Lengths();
  literals: Uint16Array;
  /** The specification's lc, and its lp and pb as masks. */
  contextBits: number;
  literalMask: number;
  positionMask: number;

  constructor(properties: number) {
    const [lc, lp, pb] = [
      properties % 9,
      Math.floor(properties / 9) % 5,
      Math.floor(properties / 45),
    ];
    requireThat(lc + lp <= 4 && pb <= 4);
    this.contextBits = lc;
    this.literalMask = (1 << lp) - 1;
    this.positionMask = (1 << pb) - 1;
    this.literals = evenOdds(ODDS_PER_LITERAL << (lc + lp));
  }

  /** After a match, the byte that would have continued it sets the odds, for as long as the bits agree. */
  readLiteral({ bytes, end }: History): number {
    const { coder, literals, contextBits } = this;
    const previous = end ? (bytes[end - 1] as number) : 0;
    const context = ((end & this.literalMask) << contextBits) + (previous >> (8 - contextBits));
    const start = ODDS_PER_LITERAL * context;
    if (this.state < FIRST_MATCH_STATE) return coder.tree(literals, start, 8);
    let expected = bytes[end - (this.recent[0] as number) - 1] as number;
    let [node, agreeing] = [1, 0x100];
    while (node < 0x100) {
      expected <<= 1;
      const expectedBit = expected & agreeing;
      const bit = coder.bit(literals, start + agreeing + expectedBit + node);
      node = (node << 1) | bit;
      agreeing &= bit ? expectedBit : ~expectedBit;
    }
    return node & 0xff;
  }

  /** A slot gives the two highest bits of a distance, and how many follow. */
  readDistance(length: number): number {
    const { coder } = this;
    const slot = coder.tree(this.slots, 64 * Math.min(length - MIN_LENGTH, 3), 6);
    if (slot < 4) return slot;
    const bits = (slot >> 1) - 1;
    const base = (2 | (slot & 1)) << bits;
    if (slot < FIRST_DIRECT_SLOT) return base + coder.reverseTree(this.nearBits, base - slot, bits);
    return base | (coder.direct(bits - 4) << 4) | coder.reverseTree(this.lowBits, 0, 4);
  }

  /** Puts a distance first, in place of the one at `index`. */
  promote(distance: number, index: number): void {
    const { recent } = this;
    for (let at = index; at > 0; at--) recent[at] = recent[at - 1] as number;
    recent[0] = distance;
  }

  /** Gives the length of a match, and leaves its distance first in `recent`. */
  readMatch(position: number): number {
    const { coder, state } = this;
    const isAfterLiteral = state < FIRST_MATCH_STATE;
    if (!coder.bit(this.isRecent, state)) {
      const length = this.newLengths.read(coder, position);
      this.promote(this.readDistance(length), 3);
      this.state = isAfterLiteral ? 7 : 10;
      return length;
    }
    let index = 0;
    while (index < 3 && coder.bit(this.isOlder, index * STATES + state)) index++;
    if (index === 0 && !coder.bit(this.isLong, state * MAX_POSITIONS + position)) {
      this.state = isAfterLiteral ? 9 : 11;
      return 1;
    }
    this.promote(this.recent[index] as number, index);
    this.state = isAfterLiteral ? 8 : 11;
    return this.recentLengths.read(coder, position);
  }

  /** Appends a literal or a match that ends within `limit`. False at the mark that may end a stream. */
  step(history: History, limit: number): boolean {
    const position = history.end & this.positionMask;
    if (this.coder.bit(this.isMatch, this.state * MAX_POSITIONS + position)) {
      const matched = this.readMatch(position);
      if (this.recent[0] === END_MARK) return false;
      requireThat(history.end + matched <= limit);
      history.repeat((this.recent[0] as number) + 1, matched);
    } else {
      const literal = this.readLiteral(history);
      history.bytes[history.end++] = literal;
      this.state = AFTER_LITERAL[this.state] as number;
    }
    return true;
  }

  /** Appends exactly `length` bytes, for which the history must have room. */
  decode(packed: Uint8Array, length: number, history: History): void {
    const limit = history.end + length;
    this.coder.start(packed);
    while (history.end < limit) requireThat(this.step(history, limit));
    requireThat(this.coder.isFinished());
  }
}
