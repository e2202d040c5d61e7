// What a reader does not draw. It marks the place, and one notice names all of them.
import type { Words } from './messages.ts';
import { localOf } from './namespaces.ts';

export type Thing = Extract<keyof Words, `part${string}`>;

/** For each thing, the notice has so many details. */
const MAX_DETAILS = 4;
const MAX_DETAIL_LENGTH = 40;

export class LeftOut {
  readonly words: Words;
  #details = new Map<Thing, Set<string>>();

  constructor(words: Words) {
    this.words = words;
  }

  /** `detail` is its name, format or cell. Gives the text for its mark. */
  add(thing: Thing, detail = ''): string {
    const short =
      detail.length > MAX_DETAIL_LENGTH ? `${detail.slice(0, MAX_DETAIL_LENGTH)}…` : detail;
    const details = this.#details.get(thing) ?? new Set();
    this.#details.set(thing, details);
    if (short && details.size <= MAX_DETAILS) details.add(short);
    return this.#named(thing, short ? [short] : []);
  }

  /** For an element or a part that is on none of our lists. */
  unknown = (name: string): string => this.add('partUnknown', localOf(name));

  #named(thing: Thing, details: string[]): string {
    const shown = details.map((detail, at) => (at < MAX_DETAILS ? detail : '…'));
    return this.words[thing] + (shown.length ? ` (${shown.join(', ')})` : '');
  }

  sentenceFor = (names: string): string => this.words.notShown.replace('{names}', () => names);

  /** Empty if nothing is left out. */
  notice(): string {
    const names = [...this.#details].map(([thing, details]) => this.#named(thing, [...details]));
    return names.length ? this.sentenceFor(names.join(', ')) : '';
  }
}
