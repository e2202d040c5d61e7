import type { Reader } from './reader.ts';

export interface Vocabulary {
  read: Set<string>;
  /** These are passed over, with all that is inside. */
  meaningless: Set<string>;
}

/** Passes on the elements that `read` lists. `onOther` gets each that is on neither list, and nothing inside it. */
export function accounted(
  reader: Reader,
  { read, meaningless }: Vocabulary,
  onOther: (name: string) => void,
): Reader {
  let skipped = 0;
  return {
    open(name, attributes) {
      if (!skipped && read.has(name)) reader.open?.(name, attributes);
      else if (!skipped++ && !meaningless.has(name)) onOther(name);
    },
    text(text) {
      if (!skipped) reader.text?.(text);
    },
    close(name) {
      if (skipped) skipped--;
      else reader.close?.(name);
    },
  };
}
