// Lines for a block of the config. Several servers may include the file that holds it.
import { realPathOf } from '../../install/plan.ts';
import type { Edit } from '../edits.ts';

export interface Addition {
  /** Additions of one subject to one place must agree. */
  subject: string;
  edit: Edit;
}

export interface Additions {
  edits: Edit[];
  /** What gets no lines, and why. */
  remarks: string[];
}

/** Leaves out those for which two servers need different lines in the same place. */
export function agreed(additions: Addition[], lacking: string): Additions {
  const placeOf = ({ subject, edit }: Addition): string =>
    `${subject} ${edit.start} ${realPathOf(edit.file)}`;
  const texts = new Map<string, Set<string>>();
  for (const each of additions)
    texts.set(placeOf(each), (texts.get(placeOf(each)) ?? new Set()).add(each.edit.text));
  const isAgreed = (each: Addition): boolean => texts.get(placeOf(each))?.size === 1;
  return {
    edits: additions.filter(isAgreed).map(({ edit }) => edit),
    remarks: additions
      .filter((each) => !isAgreed(each))
      .map(
        ({ subject, edit }) =>
          `${subject} gets no ${lacking}, because servers with different folders or rules share ${edit.file}.`,
      ),
  };
}
