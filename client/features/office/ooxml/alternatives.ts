import { FOREIGN, localOf, UNDERSTOOD } from './namespaces.ts';
import type { Reader } from './reader.ts';

/**
 * Of each `mc:AlternateContent`, passes on one branch. If it can take none, it passes on an
 * empty foreign element, named as the first one inside.
 */
export function withOneAlternative(reader: Reader, prefixOf: (written: string) => string): Reader {
  const choices: { isTaken: boolean; missed?: string }[] = [];
  let skipped = 0;
  return {
    open(name, attributes) {
      const choice = choices.at(-1);
      if (skipped) {
        if (choice) choice.missed ??= `${FOREIGN}:${localOf(name)}`;
        skipped++;
      } else if (name === 'mc:AlternateContent') choices.push({ isTaken: false });
      else if (choice && (name === 'mc:Choice' || name === 'mc:Fallback')) {
        const needed = attributes.Requires?.match(/\S+/g) ?? [];
        if (choice.isTaken || !needed.every((each) => UNDERSTOOD.has(prefixOf(each)))) skipped = 1;
        else choice.isTaken = true;
      } else reader.open?.(name, attributes);
    },
    text(text) {
      if (!skipped) reader.text?.(text);
    },
    close(name) {
      if (skipped) skipped--;
      else if (name === 'mc:AlternateContent') {
        const { isTaken, missed } = choices.pop() ?? {};
        if (isTaken || !missed) return;
        reader.open?.(missed, {});
        reader.close?.(missed);
      } else if (!choices.length || (name !== 'mc:Choice' && name !== 'mc:Fallback'))
        reader.close?.(name);
    },
  };
}
