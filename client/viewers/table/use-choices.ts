// What the visitor has chosen for a table. The URL and the session follow it.
import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import type { Session } from './session.ts';
import type { Choices } from './sheet.ts';
import { noteChoices } from './table-url.ts';
import type { Reading } from './types/column-type.ts';

/** Upwards, downwards, and back to the order of the file. */
function nextSort(sort: Choices['sort'], column: number): Choices['sort'] {
  if (sort?.column !== column) return { column, isDescending: false };
  return sort.isDescending ? undefined : { column, isDescending: true };
}

export function useChoices(session: Session, initial: Choices, filter: string) {
  const [chosen, setChosen] = useState(initial);
  const choices = useMemo(() => ({ ...chosen, filter }), [chosen, filter]);
  useLayoutEffect(() => {
    noteChoices(choices);
    void session.arrange(choices);
  }, [choices]);
  const { sort, readings } = chosen;
  return {
    choices,
    sortBy: (column: number): void => setChosen({ ...chosen, sort: nextSort(sort, column) }),
    /** Choosing how a column sorts also sorts by it. */
    readAs(column: number, reading: Reading | undefined): void {
      const { [column]: _, ...others } = readings;
      setChosen({
        ...chosen,
        sort: sort?.column === column ? sort : nextSort(sort, column),
        readings: reading ? { ...others, [column]: reading } : others,
      });
    },
    setHeader: (hasHeader: boolean): void => setChosen({ ...chosen, hasHeader }),
  };
}
